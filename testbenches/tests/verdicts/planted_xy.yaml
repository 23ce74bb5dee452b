top: planted_capture
sources: [planted_capture.v]
resets: {rst_n: low}
tie: {bug: 0, threshold: 0}
pins: {pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv, dout: cam_d}
output:
  clock: cam_pclk
  edge: falling
  data: data
  valid: valid
  x: x
  y: y

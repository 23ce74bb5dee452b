# The reference capture block. It samples on PIXCLK's falling edge.
top: capture
sources: [capture.v]
resets: {rst_n: low}
pins:
  pixclk: cam_pclk
  frame_valid: cam_fv
  line_valid: cam_lv
  dout: cam_d
output:
  kind: stream
  clock: cam_pclk
  edge: falling
  valid: px_valid
  data: px_data
  frame_start: px_sof
  line_end: px_eol

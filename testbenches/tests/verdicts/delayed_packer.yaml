top: delayed_packer
sources: [delayed_packer.v]
resets: {rst_n: low}
pins: {pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv, dout: cam_d}
output:
  clock: cam_pclk
  edge: falling
  valid: valid
  data: data
  frame_start: sof
  pixels_per_beat: 4
limits: {max_width: 512, max_height: 256}

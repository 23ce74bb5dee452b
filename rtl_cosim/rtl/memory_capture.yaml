# Capture to a frame buffer's write port.
top: memory_capture
sources: [memory_capture.v, capture.v, frame_writer.v]
resets: {rst_n: low}
pins:
  pixclk: cam_pclk
  frame_valid: cam_fv
  line_valid: cam_lv
  dout: cam_d
output:
  kind: memory
  clock: cam_pclk
  edge: falling
  write: mem_write
  address: mem_address
  data: mem_data

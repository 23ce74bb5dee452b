# A board that clocks, resets and programs an MT9T031 or MT9T001 by itself.
top: camera_board
sources: [camera_board.v, i2c_setup.v, axis_capture.v, capture.v, async_fifo.v, frame_writer.v]
clocks: {clk: 96MHz}
resets: {rst_n: low}
pins:
  extclk: cam_xclk
  reset_bar: cam_reset_n
  sclk: cam_scl
  sdata: cam_sda
  pixclk: cam_pclk
  frame_valid: cam_fv
  line_valid: cam_lv
  dout: cam_d
output:
  kind: memory
  clock: clk
  write: mem_write
  address: mem_address
  data: mem_data

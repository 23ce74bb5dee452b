top: camera_port
sources: [sources.f]
clocks: {clk_i: 61.3MHz}
resets: {rstn_i: low}
pins: {pixclk: cam_clk_i, frame_valid: cam_vsync_i, line_valid: cam_hsync_i, dout: cam_data_i}
start:
  - port: {cfg_data_i: 0x55, cfg_valid_i: 1}
  - wait: 100ns
  - port: {cfg_valid_i: 0}
output:
  clock: clk_i
  valid: data_rx_valid_o
  data: data_rx_data_o
  ready: {port: data_rx_ready_i, share: 0.6}
  pixels_per_beat: 2

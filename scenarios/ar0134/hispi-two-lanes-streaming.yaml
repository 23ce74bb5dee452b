# Streaming-SP on two lanes with the shortest lines, into the reference receiver.
sensor: ar0134
strict: true
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/hispi/two_lanes.yaml
steps:
  - write: [vt_pix_clk_div, 6, 1, 2, 33]  # P2, P1, N, M
  - write: [hispi_control_status, 0x0004]
  - write: [y_addr_start, 448, 0, 511, 1279, 90, 1388]
  - wait: 1ms
  - write: [reset_register, 0x005C]
  - capture: 2
  - expect: {width: 1280, height: 68, line_clocks: 1388, pixclk_hz: 74250000}

# Streaming-SP on two lanes, into the reference receiver.
sensor: mt9m031
strict: true
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/hispi/two_lanes.yaml
steps:
  - write: [vt_pix_clk_div, 6, 1, 2, 33]  # P2, P1, N, M
  - write: [hispi_control_status, 0x0004]
  - write: [y_addr_start, 364, 2, 603, 1281, 270]
  - wait: 1ms
  - write: [reset_register, 0x005C]
  - capture: 2
  - expect: {width: 1280, height: 244, pixclk_hz: 74250000}

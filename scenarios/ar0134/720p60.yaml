# 1280 x 720 at 60 fps from 27 MHz, with no embedded rows.
sensor: ar0134
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [vt_pix_clk_div, 8, 1, 2, 44]  # P2, P1, N, M
  - write: [y_addr_start, 120, 0, 839, 1279, 750, 1650]
  - write: [coarse_integration_time, 700]
  - write: [embedded_data_ctrl, 0x1802]
  - wait: 1ms
  - write: [reset_register, 0x10DC]
  - capture: 2
  - expect: {width: 1280, height: 720, line_clocks: 1650, period_clocks: 1237500}

# 1280 x 720 at 60 fps from 27 MHz, with no embedded rows.
sensor: mt9m031
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [vt_pix_clk_div, 8]
  - write: [y_addr_start, 124, 2, 843, 1281, 750, 1650]
  - write: [coarse_integration_time, 700]
  - write: [embedded_data_ctrl, 0x1802]
  - wait: 1ms
  - write: [reset_register, 0x10DC]
  - capture: 2
  - expect: {width: 1280, height: 720, line_clocks: 1650, period_clocks: 1237500}

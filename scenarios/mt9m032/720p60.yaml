# The data sheet's 60 fps mode: 1280 x 720 with its boundary, at 99 MHz from 13.5 MHz.
sensor: mt9m032
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [formatter1, 0x101E]
  - write: [pll_config_1, 0x9A02]
  - wait: 1ms
  - write: [row_start, 232, 80, 735, 1311, 404, 13]
  - write: [shutter_width_lower, 700]
  - write: [formatter2, 0x3070]
  - write: [read_mode_1, 0x8006]
  - capture: 2
  - expect: {width: 1312, height: 736, line_clocks: 2200, period_clocks: 1650000}

# The data sheet's 720p by skipping, at 96 MHz from 24 MHz.
sensor: mt9p031
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [pll_control, 0x0051, 0x1001, 0x0001]
  - wait: 1ms
  - write: [pll_control, 0x0053]
  - write: [row_start, 306, 32, 1439, 2559, 0, 8]
  - write: [row_address_mode, 1, 1]
  - write: [shutter_width_lower, 700]
  - write: [restart, 1]
  - capture: 2
  - expect: {width: 1280, height: 720, line_clocks: 2180, fps: {min: 60, max: 60.5}}

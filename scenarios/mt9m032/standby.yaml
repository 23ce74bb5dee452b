# Standby A by the data sheet's procedure, which has to select the PLL anew.
sensor: mt9m032
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [0x27, 0x008B]
  - write: [0x94, 0x290F]
  - write: [restart, 3]
  - write: [output_control, 0x9F80]
  - wait: 10s
  - capture: {frames: 1, fails: standby}
  - write: [0x27, 0x000B]
  - write: [0x94, 0x290E]
  - write: [restart, 0]
  - write: [output_control, 0x9F82]
  - write: [pll_control, 0x0051]
  - write: [pll_control, 0x0053]
  - capture: 1
  - expect: {width: 160, height: 120, pixclk_hz: 99000000}

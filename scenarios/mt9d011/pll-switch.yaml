# From a 12 MHz input to the PLL's 36 MHz and back, with frames running.
sensor: mt9d011
extclk: 12MHz
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_width, 120, 160]
  - write: [shutter_width, 152]
  - write: [reset, 2]
  - capture: 1
  - expect: {pixclk_hz: 12000000}
  - write: [pll_control_1, 0x1801, 0x0501]
  - write: [clock_control, 0xA000]
  - wait: 2ms
  - write: [clock_control, 0x2000]
  - capture: 1
  - expect: {pixclk_hz: 36000000, line_clocks: 508}
  - write: [clock_control, 0xE000]
  - capture: 1
  - expect: {pixclk_hz: 12000000}

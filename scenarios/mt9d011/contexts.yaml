# The PLL's power-up order from 12 MHz, the full frame of context B, then context A's preview.
sensor: mt9d011
extclk: 12MHz
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [pll_control_1, 0x1801, 0x0501]
  - write: [clock_control, 0xA000]
  - wait: 150us
  - write: [clock_control, 0x2000]
  - wait: {frames: 1}
  - capture: 1
  - expect: {width: 1600, height: 1200, pixclk_hz: 36000000, period_clocks: 2399936}
  - write: [shutter_width, 616]
  - write: [context_control, 0x8000]
  - wait: {frames: 1}
  - capture: 1
  - expect: {width: 800, height: 600, pixclk_hz: 18000000, period_clocks: 599984}

# With no write at all, the part streams its full frame at the rate of EXTCLK.
sensor: mt9p031
extclk: 96MHz
strict: true
steps:
  - wait: {frames: 1}
  - capture: 1
  - expect: {width: 2592, height: 1944, line_clocks: 3492, period_clocks: 6879240, bayer: GRBG}

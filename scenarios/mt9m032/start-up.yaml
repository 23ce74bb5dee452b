# A part that was only reset puts out nothing. Its start-up sequence gives 30 fps from the PLL.
sensor: mt9m032
strict: true
steps:
  - capture: {frames: 1, fails: outputs are disabled}
  - start_up:
  - capture: 2
  - expect: {width: 1440, height: 1080, bits: 12, pixclk_hz: 99000000, period_clocks: 3300000}

# What the part puts out with no set-up at all.
sensor: [mt9t031, mt9t001]
steps:
  - capture: 2
  - expect: {width: 2048, height: 1536, line_clocks: 2559, fv_clocks: 3930624}
  - expect: {period_clocks: 3997158, bayer: GRBG}

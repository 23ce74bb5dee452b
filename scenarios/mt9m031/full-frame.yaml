# The start-up sequence: 45 fps, with two register rows and two statistics rows around the picture.
sensor: mt9m031
strict: true
steps:
  - expect: {reg: chip_version_reg, value: 0x2401}
  - start_up:
  - capture: 2
  - expect: {width: 1280, height: 964, bayer: GRBG, pixclk_hz: 74250000, period_clocks: 1633500}

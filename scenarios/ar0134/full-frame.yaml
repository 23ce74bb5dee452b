# The start-up sequence: 54 fps, with two register rows and two statistics rows around the picture.
sensor: ar0134
strict: true
steps:
  - expect: {reg: chip_version_reg, value: 0x2406}
  - expect: {reg: revision_number, value: 0x1300}
  - start_up:
  - capture: 2
  - expect: {width: 1280, height: 964, bayer: GRBG, pixclk_hz: 74250000, period_clocks: 1374120}
  - expect: {diagnostic: rests-on-a-guess, count: 1}

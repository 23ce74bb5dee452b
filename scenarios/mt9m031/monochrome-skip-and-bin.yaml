# The monochrome part skips single rows and bins neighbours.
sensor: mt9m031
options: {mono: true}
strict: true
steps:
  - start_up:
  - write: [digital_test, 0x0080]
  - write: [y_odd_inc, 3]
  - write: [digital_binning, 1]
  - capture: 1
  - expect: {width: 640, height: 484, bayer: MONO}

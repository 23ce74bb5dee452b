# The whole array binned 2 x 2, with the border that colour interpolation needs.
sensor: mt9d011
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [horizontal_blank_b, 470]
  - write: [shutter_width, 600]
  - write: [read_mode_b, 0x8300]
  - write: [reset, 2]
  - capture: 1
  - expect: {width: 808, height: 608, line_clocks: 1278}

# The monochrome version, mirrored, with its dark rows and columns, at the last bus address.
sensor: mt9m032
options: {mono: true, saddr: 3}
strict: true
scene: {chart: grey-steps, exposure: auto}
steps:
  - i2c: {address: 0x5F, write: [0x00], read: [0x14, 0x02]}
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_2, 0xD840]
  - write: [restart, 1]
  - capture: 1
  - expect: {width: 240, height: 128, bayer: MONO}

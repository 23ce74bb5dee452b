# A 640 x 480 window from the middle of the array.
sensor: mt9t031
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - expect: {reg: chip_version, value: 0x1621}
  - write: [row_start, 548, 736, 479, 639]
  - write: [shutter_width, 480]
  - write: [frame_restart, 1]
  - capture: 2
  # The data sheet's row: 640 columns, 369 clocks of overhead and 142 of blanking.
  - expect: {width: 640, height: 480, bayer: GRBG, line_clocks: 1151}

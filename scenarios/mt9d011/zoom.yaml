# Zoom 2x, mirrored: each pixel lasts two clocks, and each row is followed by a blank one.
sensor: mt9d011
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_width, 120, 160]
  - write: [shutter_width, 152]
  - write: [read_mode_b, 0x2003]
  - write: [reset, 2]
  - capture: 1
  - expect: {width: 160, height: 120, line_clocks: 508}

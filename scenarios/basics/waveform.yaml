# Run it with --wave: a register read, and then one small frame.
sensor: mt9t031
strict: true
scene: {flat: 0.5, exposure: auto}
steps:
  - wave: start
  - read: chip_version
  - wave: stop
  - write: [row_size, 7, 31]
  - write: [shutter_width, 8]
  - write: [frame_restart, 1]
  - wait: {frames: 1}
  - wave: start
  - capture: 1
  - expect: {width: 32, height: 8}

# One frame for each trigger, by pin and by register, with a wide STROBE.
sensor: [mt9t031, mt9t001]
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_size, 239, 319]
  - write: [shutter_width, 400]
  - write: [read_mode_1, 0x8740]
  - capture: {frames: 1, fails: snapshot mode}
  - pin: {trigger: 1}
  - wait: 10us
  - pin: {trigger: 0}
  - capture: 1
  - expect: {width: 320, height: 240, complete: true}
  - write: [frame_restart, 1]
  - capture: 1

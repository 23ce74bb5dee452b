# Standby in the data sheet's two steps. Registers keep their values and the bus still answers.
sensor: [mt9t031, mt9t001]
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_size, 119, 159]
  - write: [shutter_width, 100]
  - write: [output_control, 0]
  - pin: {standby: 1}
  - wait: 10s
  - capture: {frames: 1, fails: standby}
  - expect: {reg: row_size, value: 119}
  - pin: {standby: 0}
  - write: [output_control, 2]
  - capture: 1
  - expect: {width: 160, height: 120}

# STANDBY stops the frames and floats the outputs, while the bus still answers.
sensor: mt9d011
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_width, 120, 160]
  - write: [shutter_width, 152]
  - pin: {standby: 1}
  - wait: 10s
  - capture: {frames: 1, fails: standby}
  - expect: {reg: row_width, value: 120}
  - pin: {standby: 0}
  - capture: 1
  - expect: {width: 160, height: 120}

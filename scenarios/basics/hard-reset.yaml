# No frame comes while RESET_BAR is low, and afterwards the registers have their reset values.
sensor: mt9t031
strict: true
steps:
  - write: [column_size, 639]
  - pin: {reset_bar: 0}
  - wait: 10us
  - capture: {frames: 1, fails: reset}
  - pin: {reset_bar: 1}
  - expect: {reg: column_size, value: 2047}

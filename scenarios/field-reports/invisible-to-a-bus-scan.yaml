# Symptom: a bus scan does not find the sensor.
# Cause here: it is held in reset. Without its input clock it is just as silent, and the
# diagnostic says which of the two it was.
sensor: mt9d011
steps:
  - pin: {reset_bar: 0}
  - i2c: {write: [0x00], acknowledged: false}
  - expect: {diagnostic: access-in-reset, message: RESET_BAR is low}
  - pin: {reset_bar: 1}
  - wait: 1us
  - expect: {reg: chip_version, value: 0x1511}

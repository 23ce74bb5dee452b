# Symptom: a bus scan does not find the sensor, though it is powered and out of reset.
# Cause: the bus logic runs from the input clock, which the host has not started.
sensor: [mt9m032, mt9d011]
steps:
  - fault: {clock_stopped: on}
  - i2c: {write: [0x00], acknowledged: false}
  - expect: {diagnostic: access-without-clock, message: EXTCLK is not running}
  - fault: {clock_stopped: off}
  - wait: 1us
  - i2c: {write: [0x00], acknowledged: true}

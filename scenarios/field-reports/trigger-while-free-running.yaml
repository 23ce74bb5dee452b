# Symptom: the frame that arrives after a trigger shows another moment, and more frames follow.
# Cause: R0x1E[8] is clear, so the sensor runs freely and takes no notice of TRIGGER.
sensor: mt9m032
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [restart, 1]
  - wait: {frames: 1}
  - pin: {trigger: 0}
  - wait: 10us
  - pin: {trigger: 1}
  - capture: 2
  - expect: {period_clocks: 464800}
  - expect: {diagnostic: trigger-ignored, message: continuous mode}

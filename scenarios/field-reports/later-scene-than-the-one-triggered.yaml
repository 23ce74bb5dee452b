# Symptom: the frame that arrives after a trigger shows another moment.
# Cause: R0x301A is 0x10DC, so the sensor runs freely. One trigger, and frame_count reaches five.
sensor: mt9m031
steps:
  - start_up:
  - wait: {frames: 2}
  - pin: {trigger: 1}
  - wait: 250us
  - pin: {trigger: 0}
  - wait: {frames: 2}
  - capture: 1
  - expect: {reg: frame_count, value: 5}
  - expect: {diagnostic: trigger-ignored, message: the part is streaming}

# The rolling shutter stays open while TRIGGER is low.
sensor: mt9m032
strict: true
scene: {chart: colour, exposure: 10ms}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_1, 0x0146]
  - write: [restart, 1]
  - wait: 1ms
  - pin: {trigger: 0}
  - wait: 10ms
  - pin: {trigger: 1}
  - capture: 1
  - expect: {exposure_s: {min: 0.0099, max: 0.0101}}

# The rolling shutter stays open while TRIGGER is low.
sensor: mt9p031
strict: true
scene: {chart: colour, exposure: 10ms}
steps:
  - start_up:
  - write: [row_start, 900, 1200, 119, 159]
  - write: [read_mode_1, 0x4146]
  - write: [restart, 1]
  - wait: 1ms
  - pin: {trigger: 0}
  - wait: 10ms
  - pin: {trigger: 1}
  - capture: 1
  - expect: {exposure_s: {min: 0.0099, max: 0.0101}}

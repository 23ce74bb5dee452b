# The global reset release, first with the programmed exposure and then as a bulb.
sensor: mt9m032
strict: true
scene: {chart: colour, exposure: 4ms}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_1, 0x0186]
  - write: [restart, 1]
  - wait: 1ms
  - write: [restart, 4]
  - capture: 1
  - expect: {exposure_s: {min: 0.00113, max: 0.00114}}
  - write: [read_mode_1, 0x01C6]
  - wait: 1ms
  - pin: {trigger: 0}
  - wait: 2ms
  - pin: {trigger: 1}
  - capture: 1
  - expect: {exposure_s: {min: 0.00199, max: 0.00201}}

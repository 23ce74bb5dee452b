# The global reset release, first with the programmed exposure and then as a bulb.
sensor: mt9p031
strict: true
scene: {chart: colour, exposure: 4ms}
steps:
  - start_up:
  - write: [row_start, 900, 1200, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_1, 0x4196]
  - write: [restart, 1]
  - wait: 1ms
  - write: [restart, 4]
  - capture: 1
  - expect: {exposure_s: {min: 0.00114, max: 0.00115}}
  - write: [read_mode_1, 0x41D6]
  - wait: 1ms
  - pin: {trigger: 0}
  - wait: 2ms
  - pin: {trigger: 1}
  - capture: 1
  - expect: {exposure_s: {min: 0.00199, max: 0.00201}}

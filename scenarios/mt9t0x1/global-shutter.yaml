# The global shutter release, first with a programmed exposure and then as a bulb.
sensor: [mt9t031, mt9t001]
strict: true
scene: {chart: colour, exposure: 30ms}
steps:
  - write: [row_size, 239, 319]
  - write: [shutter_width, 1000]
  - write: [read_mode_1, 0x8340]
  - write: [read_mode_3, 3]
  - pin: {gsht_ctl: 1}
  - wait: {clocks: 19000}
  - pin: {gsht_ctl: 0}
  - capture: 1
  - expect: {width: 320, height: 240}
  - write: [shutter_width, 1]
  - write: [read_mode_3, 1]
  - pin: {gsht_ctl: 1, trigger: 1}
  - wait: {clocks: 19000}
  - pin: {gsht_ctl: 0}
  - wait: 20ms
  - pin: {trigger: 0}
  - capture: 1
  - expect: {exposure_s: {min: 0.020, max: 0.021}}

# Auto exposure follows the light up by eight times, and down again.
sensor: mt9m031
strict: true
scene: {flat: 0.5}
steps:
  - start_up:
  - write: [ae_ctrl_reg, 0x0001]
  - wait: {frames: 12}
  - capture: 1
  - expect: {exposure_s: {min: 0.008, max: 0.013}}
  - light: {brightness: 8}
  - wait: {frames: 16}
  - capture: 1
  - expect: {exposure_s: {min: 0.001, max: 0.0016}}
  - light: {brightness: 1}
  - wait: {frames: 16}
  - capture: 1
  - expect: {exposure_s: {min: 0.008, max: 0.013}}

# Auto exposure follows the light, and auto gain helps once the exposure is at its limit.
sensor: mt9v034
strict: true
scene: {flat: 0.5}
steps:
  - write: [window_height, 120, 160, 686, 405]  # height, width, horizontal and vertical blanking
  - write: [desired_bin, 18]
  - wait: {frames: 12}
  - capture: 1
  - expect: {exposure_s: {min: 0.0072, max: 0.008}}
  - expect: {reg: current_bin, value: 18}
  - expect: {reg: agc_gain_output, value: 16}
  - light: {brightness: 0.05}
  - wait: {frames: 20}
  - expect: {reg: aec_exposure_output, value: 480}
  - expect: {reg: agc_gain_output, value: 64}

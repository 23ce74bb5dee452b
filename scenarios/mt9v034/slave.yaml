# The pins time the exposure and start each row: four of blanking, then a window of one.
sensor: mt9v034
strict: true
scene: {flat: 0.5}
steps:
  - write: [aec_agc_enable, 0]
  - write: [window_height, 1, 752, 94, 4, 0x0180]  # and on to chip_control
  - write: [reset, 1]
  - capture: {frames: 1, fails: slave mode}
  - pin: {exposure: 1}
  - wait: 10ms
  - pin: {exposure: 0, stfrm_in: 1}
  - pin: {stln_in: 1}
  - wait: 40us
  - pin: {stln_in: 0}
  - wait: 10us
  - pin: {stln_in: 1}
  - wait: 40us
  - pin: {stln_in: 0}
  - wait: 10us
  - pin: {stln_in: 1}
  - wait: 40us
  - pin: {stln_in: 0}
  - wait: 10us
  - pin: {stln_in: 1}
  - wait: 40us
  - pin: {stln_in: 0}
  - wait: 10us
  - pin: {stln_in: 1}
  - capture: 1
  - expect: {width: 752, height: 1, exposure_s: 10ms, complete: true}

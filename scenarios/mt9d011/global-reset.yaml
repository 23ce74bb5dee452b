# A global reset behind a mechanical shutter, timed by registers and then by GRST_CTR.
sensor: mt9d011
strict: true
scene: {chart: colour, exposure: 5ms}
light: {shutter: {closes: readout}}
steps:
  - write: [row_width, 120, 160]
  - write: [shutter_width, 152]
  - write: [start_readout_time, 703]
  - write: [global_reset_control, 0x8000]
  - capture: 1
  - expect: {width: 160, height: 120, exposure_s: {min: 0.00499, max: 0.00501}}
  - write: [assert_flash_time, 0, 0]
  - write: [global_reset_control, 3]
  - pin: {grst_ctr: 1}
  - wait: 4ms
  - pin: {grst_ctr: 0}
  - capture: 1
  - expect: {exposure_s: {min: 0.00328, max: 0.00330}}

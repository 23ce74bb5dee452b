# Symptom: writing the exposure register changes nothing.
# Cause: auto exposure is still on. The write gets a warning that names the bit to clear.
sensor: mt9m031
scene: {flat: 0.5}
steps:
  - start_up:
  - write: [ae_ctrl_reg, 0x0001]
  - wait: {frames: 8}
  - write: [coarse_integration_time, 45]
  - wait: {frames: 3}
  - capture: 1
  - expect: {exposure_s: {min: 0.008}}
  - expect: {diagnostic: write-overridden, message: "clear R0x3100[0]"}
  - write: [ae_ctrl_reg, 0]
  - wait: {frames: 3}
  - capture: 1
  - expect: {exposure_s: {min: 0.00099, max: 0.00101}}

# Symptom: a register ignores what is written to it.
# Cause: an automatic mode owns it; here, the black level calibration.
sensor: mt9d011
steps:
  - write: [green1_offset, 100]
  - expect: {reg: green1_offset, value: 0}
  - expect: {diagnostic: write-overridden, message: "R0x60[0]"}

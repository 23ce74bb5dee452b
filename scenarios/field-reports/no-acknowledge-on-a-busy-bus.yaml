# Symptom: a scope shows traffic, but the MT9T001 never acknowledges.
# Cause here: the driver took the sheet's 0xBA for a 7-bit address. The log gives the reason for
# each refusal.
sensor: mt9t001
steps:
  - i2c: {address: 0x3A, write: [0x00], acknowledged: false}
  - expect: {diagnostic: i2c-no-acknowledge, message: shifted once more}
  - expect: {reg: chip_version, value: 0x1611}

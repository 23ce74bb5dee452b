# Symptom: the tool reports success, but the register does not change.
# Cause: address and data, or a word's two bytes, went in separate transfers.
sensor: mt9t031
steps:
  - i2c: {write: [0x09]}
  - i2c: {write: [0x01, 0xE0]}
  - expect: {reg: shutter_width, value: 0x0619}
  - expect: {diagnostic: transfer-cut, message: must go in one transfer}
  - expect: {diagnostic: transfer-cut, message: no low byte}

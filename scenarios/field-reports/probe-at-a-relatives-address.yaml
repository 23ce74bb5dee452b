# Symptom: the probe fails, and with the address mended a relative's table does nothing.
# Cause: the driver kept the address for SADDR high, and the MT9M111's context register R0xC8.
sensor: mt9d011
options: {saddr: 0}
steps:
  - i2c: {address: 0x5D, write: [0x00], acknowledged: false}
  - expect: {diagnostic: i2c-no-acknowledge, message: "0x48"}
  - i2c: {address: 0x48, write: [0x00], read: [0x15, 0x11]}
  - write: [0xC8, 0]
  - expect: {diagnostic: unknown-register, message: R0xC8}
  - expect: {reg: context_control, value: 0x000B}

# A controller that sends one byte at a time, and a lock on the read modes.
sensor: mt9v034
options: {s_ctrl_adr: 3}
strict: true
steps:
  - i2c: {address: 0x5C, write: [0x00], read: [0x13]}
  - i2c: {address: 0x5C, write: [0xF0], read: [0x24]}
  - i2c: {address: 0x5C, write: [0xFE, 0xDE]}
  - i2c: {address: 0x5C, write: [0xF0, 0xAF]}
  - write: [read_mode, 0x0330]
  - expect: {diagnostic: read-only-register, message: locked}
  - expect: {reg: read_mode, value: 0x0300}

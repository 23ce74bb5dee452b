# Transfers byte by byte, as a driver's probe makes them.
sensor: mt9t031
i2c_clock: 100kHz
steps:
  - i2c: {address: 0x48, acknowledged: false}
  - i2c: {address: 0x5D, acknowledged: true}
  - i2c: {write: [0x00], read: [0x16, 0x21]}
  - i2c: {write: [0x09, 0x01, 0xE0]}
  - expect: {reg: shutter_width, value: 480}

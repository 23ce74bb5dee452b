# How a driver tells the colour part from the monochrome one.
sensor: ar0134
strict: true
steps:
  - write: [reset_register, 0x00F8]
  - expect: {reg: 0x31FA, value: 0x0400}
  - write: [reset_register, 0x00D8]

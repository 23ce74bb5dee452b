# Three voltages through the pixel ADC, read back a byte at a time through R0xF1 too.
sensor: mt9d011
options: {ain1: 0.25, ain2: 0.5, ain3: 0.75}
strict: true
steps:
  - write: [external_sampling_control, 0x8000]
  - wait: 100us
  - expect: {reg: external_sample_1, value: 256}
  - expect: {reg: external_sample_2, value: 512}
  - i2c: {write: [0xE0], read: [0x02]}
  - i2c: {write: [0xF1], read: [0xFF]}

# A strict run passes only because it expects the warning that it causes.
sensor: mt9t031
strict: true
steps:
  - write: [horizontal_blanking, 10]
  - expect: {diagnostic: blanking-below-minimum, message: the minimum is 21}
  - expect: {diagnostic: unknown-register, count: 0}

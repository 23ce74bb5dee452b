# Soft standby at the end of a frame, then hard standby by the pin.
sensor: mt9m031
strict: true
steps:
  - start_up:
  - wait: {frames: 1}
  - write: [reset_register, 0x10D8]
  - wait: 200ms
  - expect: {reg: frame_status, value: 2, mask: 2}
  - capture: {frames: 1, fails: in standby}
  - write: [reset_register, 0x11DC]
  - capture: 1
  - pin: {standby: 1}
  - capture: {frames: 1, fails: STANDBY is high}
  - pin: {standby: 0}
  - capture: 1
  - expect: {height: 964, complete: true}

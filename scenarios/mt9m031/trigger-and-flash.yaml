# One frame for each trigger, in the dark but for a lamp on the FLASH pin.
sensor: mt9m031
strict: true
light: {brightness: 0, flash: {pin: flash, brightness: 5}}
steps:
  - write: [vt_pix_clk_div, 8]
  - write: [coarse_integration_time, 179]
  - write: [flash, 0x0100]
  - write: [reset_register, 0x19D8]
  - wait: 1ms
  - capture: {frames: 1, fails: waits for TRIGGER}
  - pin: {trigger: 1}
  - wait: 250us
  - pin: {trigger: 0}
  - capture: 1
  - expect: {height: 964, complete: true}
  - expect: {reg: flash, value: 0x4100}
  - expect: {reg: frame_count, value: 1}

# In the dark, one frame by the LED with a restart, and then frames by a xenon pulse each.
sensor: mt9d011
strict: true
scene: {chart: colour, exposure: 2.2ms}
light: {brightness: 0, flash: {pin: flash}}
steps:
  - write: [row_width, 120, 160]
  - write: [shutter_width, 152]
  - write: [flash, 0x0108]
  - write: [reset, 2]
  - capture: 1
  - expect: {reg: flash, value: 0x4108}
  - write: [flash, 0x260F]
  - wait: {frames: 2}
  - capture: 1
  - expect: {reg: flash, value: 0x4000, mask: 0x4000}

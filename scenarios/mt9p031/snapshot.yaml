# One frame for each trigger, and the restart that it takes to stream again.
sensor: mt9p031
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [row_start, 900, 1200, 119, 159]
  - write: [shutter_width_lower, 200]
  - write: [read_mode_1, 0x4116]
  - write: [restart, 1]
  - wait: 1ms
  - pin: {trigger: 0}
  - wait: 1us
  - pin: {trigger: 1}
  - capture: 1
  - wait: 1ms
  - write: [read_mode_1, 0x4006]
  - capture: {frames: 1, fails: until a restart}
  - write: [restart, 1]
  - capture: 2
  - expect: {width: 160, height: 120, period_clocks: 213060}

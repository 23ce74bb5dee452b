# One frame for each low pulse on TRIGGER or write of the trigger bit, with STROBE from the
# trigger to the readout.
sensor: mt9m032
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_1, 0x0113]
  - write: [restart, 1]
  - wait: 1ms
  - capture: {frames: 1, fails: waits for a trigger}
  - pin: {trigger: 0}
  - wait: 10us
  - pin: {trigger: 1}
  - capture: 1
  - expect: {width: 160, height: 120, complete: true}
  - wait: 5ms
  - write: [restart, 4]
  - capture: 1

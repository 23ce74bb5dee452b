# The nine patterns in turn, under the part's other name, with nothing added to their values.
sensor: mt9p001
strict: true
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [read_mode_2, 0]
  - write: [row_black_default_offset, 0]
  - write: [test_pattern_control, 0x01, 0x5A0, 0xA50, 0xAA0, 15]
  - write: [restart, 1]
  - capture: 1
  - write: [test_pattern_control, 0x09]
  - capture: 1
  - write: [test_pattern_control, 0x11]
  - capture: 1
  - write: [test_pattern_control, 0x19]
  - capture: 1
  - write: [test_pattern_control, 0x21]
  - capture: 1
  - write: [test_pattern_control, 0x29]
  - capture: 1
  - write: [test_pattern_control, 0x31]
  - capture: 1
  - write: [test_pattern_control, 0x39]
  - capture: 1
  - write: [test_pattern_control, 0x41]
  - capture: 1
  - expect: {diagnostic: test-pattern-altered, count: 0}
  - expect: {width: 160, height: 120, complete: true}

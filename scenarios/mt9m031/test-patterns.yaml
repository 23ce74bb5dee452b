# The four patterns in turn, the first with both cursors.
sensor: mt9m031
strict: true
steps:
  - start_up:
  - write: [black_level_control, 0x8000]
  - write: [horizontal_cursor_position, 480, 640, 4, 4]
  - write: [test_pattern_mode, 2, 0x800, 0x400, 0x200, 0x400]
  - capture: 1
  - write: [horizontal_cursor_width, 0, 0]
  - write: [test_pattern_mode, 1]
  - capture: 1
  - write: [test_pattern_mode, 3]
  - capture: 1
  - write: [test_pattern_mode, 256]
  - capture: 1
  - expect: {width: 1280, height: 964, complete: true}

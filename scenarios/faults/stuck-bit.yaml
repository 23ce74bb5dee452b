# With its top bit stuck high, a black frame is no longer black.
sensor: mt9t031
scene: {flat: 0}
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - fault: {stuck_bit: {bit: 9, level: 1}}
  - capture: 1
  - expect: {diagnostic: frame-nearly-black, count: 0}
  - fault: none
  - capture: 1
  - expect: {diagnostic: frame-nearly-black}

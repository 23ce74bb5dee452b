# Panning down costs one longer vertical blank, unless the frame rate is maintained.
sensor: mt9m032
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [row_size, 119, 159]
  - write: [shutter_width_lower, 100]
  - write: [restart, 1]
  - capture: 2
  - expect: {line_clocks: 1120, period_clocks: 464800}
  - write: [row_start, 200]
  - capture: 1
  - expect: {period_clocks: 576800}
  - expect: {diagnostic: frame-rate-bubble, message: row_start}
  - write: [read_mode_1, 0xB006]
  - write: [row_start, 400]
  - capture: 1
  - expect: {period_clocks: 464800}

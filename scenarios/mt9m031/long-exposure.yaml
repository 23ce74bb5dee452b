# An exposure of 2000 rows stretches the frame, and frame_length_lines does not show it.
sensor: mt9m031
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [coarse_integration_time, 2000]
  - wait: {frames: 2}
  - capture: 1
  - expect: {period_clocks: 3300012}
  - expect: {reg: frame_length_lines, value: 990}
  - expect: {diagnostic: exposure-stretches-frame}

# A glitch on LINE_VALID splits a line, and one on FRAME_VALID a frame.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - fault: {glitch: {pin: line_valid, row: 2, column: 20}}
  - capture: 1
  - expect: {height: 17, complete: false}
  - fault: {glitch: {pin: frame_valid, row: 9, column: 100, clocks: 2}}
  - capture: 1
  - expect: {height: 10}
  - capture: 1
  - expect: {height: 6}
  - capture: 1
  - expect: {height: 16, complete: true}

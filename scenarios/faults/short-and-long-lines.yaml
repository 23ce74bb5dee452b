# One line of a frame is too short, and then one is too long.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - fault: {short_line: {row: 3, pixels: 5}}
  - capture: 1
  - expect: {width: 64, height: 16, complete: false}
  - fault: {long_line: {row: 3, pixels: 5}}
  - capture: 1
  - expect: {width: 69, height: 16, complete: false}
  - capture: 1
  - expect: {width: 64, complete: true}

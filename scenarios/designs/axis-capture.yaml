# Through a clock-crossing FIFO to AXI4-Stream, under back-pressure, while the frame changes size.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/axis_capture.yaml
steps:
  - write: [row_size, 119, 159]
  - write: [shutter_width, 120]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - capture: 2
  - expect: {width: 160, height: 120}
  - write: [row_size, 59, 639]
  - capture: 2
  - expect: {width: 640, height: 60}

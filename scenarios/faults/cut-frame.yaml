# A frame is cut short. The design passes on what there was, and gets the next frame right.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - fault: {cut_frame: {row: 5, column: 10}}
  - capture: 1
  - expect: {height: 6, complete: false}
  - capture: 1
  - expect: {height: 16, complete: true}
  # Without this, a design that dropped the cut frame would be excused.
  - expect: {diagnostic: damaged-frame-not-judged, count: 0}

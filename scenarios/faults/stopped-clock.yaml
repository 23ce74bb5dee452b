# EXTCLK stops in mid-frame. The part answers nothing until it runs again, and then goes on.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
rtl: ../../rtl_cosim/rtl/capture.yaml
steps:
  - write: [row_size, 15, 63]  # 64 x 16
  - write: [shutter_width, 16]
  - write: [frame_restart, 1]
  - wait: {frames: 2}
  - wait: {clocks: 14000}
  - fault: {clock_stopped: on}
  - i2c: {write: [0x00], acknowledged: false}
  - expect: {diagnostic: access-without-clock}
  - fault: {clock_stopped: off}
  - capture: 1
  - expect: {height: 16, complete: true}

# The board's I2C controller tries each write four times, so it survives three refusals and no more.
sensor: mt9t031
rtl: ../../rtl_cosim/rtl/camera_board.yaml
steps:
  - fault: {no_acknowledge: 3}
  - wait: 2ms
  - expect: {reg: row_start, value: 548}
  - design_reset: on
  - wait: 1us
  - fault: {no_acknowledge: 4}
  - design_reset: off
  - wait: 2ms
  - expect: {reg: row_start, value: 20}

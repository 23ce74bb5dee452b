# The board clocks, resets and programs the sensor by itself.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
strict: true
rtl: ../../rtl_cosim/rtl/camera_board.yaml
steps:
  - wait: 2ms
  - capture: 1
  - expect: {width: 640, height: 480, pixclk_hz: 48MHz}

# The data sheet's VGA mode, 93.96 fps. The shutter must come down too, or it sets the rate.
sensor: [mt9t031, mt9t001]
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_start, 548, 736, 479, 639, 21, 15]
  - write: [shutter_width, 480]
  - write: [frame_restart, 1]
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}

# Nearly the whole field of view in VGA, by 3 x 3 binning.
sensor: [mt9t031, mt9t001]
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - write: [row_start, 68, 96, 1439, 1919, 21, 31]
  - write: [row_address_mode, 0x22, 0x22]
  - write: [shutter_width, 500]
  - write: [frame_restart, 1]
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1947, period_clocks: 996864}

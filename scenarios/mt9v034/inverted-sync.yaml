# A test pattern on the colour part, with FV, LV and PIXCLK inverted; then a standby.
sensor: mt9v034
options: {mono: false}
strict: true
steps:
  - write: [aec_agc_enable, 0]
  - write: [window_height, 120, 160, 686, 10]  # height, width, horizontal and vertical blanking
  - write: [coarse_shutter_width_total, 100]
  - write: [pixclk_fv_lv_control, 0x0013]
  - write: [test_pattern, 0x3800]
  - write: [reset, 1]
  - capture: 2
  - expect: {width: 160, height: 120, bayer: BGGR, fv_clocks: 101520}
  - pin: {standby: 1}
  - i2c: {write: [0x00], acknowledged: false}
  - expect: {diagnostic: access-in-standby}
  - capture: {frames: 1, fails: standby}
  - pin: {standby: 0}
  - capture: 1

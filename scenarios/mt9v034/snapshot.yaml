# One frame for each pulse on EXPOSURE, in the dark but for a lamp on LED_OUT.
sensor: mt9v034
strict: true
light: {brightness: 0, flash: {pin: led_out, brightness: 4}}
steps:
  - write: [aec_agc_enable, 0]
  - write: [window_height, 120, 160, 686, 10]  # height, width, horizontal and vertical blanking
  - write: [coarse_shutter_width_total, 100]
  - write: [chip_control, 0x0198]
  - write: [reset, 1]
  - capture: {frames: 1, fails: waits for a trigger}
  - pin: {exposure: 1}
  - wait: 1us
  - pin: {exposure: 0}
  - capture: 1
  - expect: {width: 160, height: 120, complete: true}

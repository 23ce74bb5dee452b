# The monochrome part with its shortest lines, triggered, in the dark but for a lamp on FLASH.
sensor: ar0134
options: {mono: true}
strict: true
light: {brightness: 0, flash: {pin: flash, brightness: 5}}
steps:
  - write: [vt_pix_clk_div, 8, 1, 2, 44]  # P2, P1, N, M
  - write: [y_addr_start, 240, 320, 719, 959, 503, 1388]
  - write: [digital_test, 0x0480]  # enable_short_llpck
  - write: [coarse_integration_time, 179]
  - write: [flash, 0x0100]
  - write: [reset_register, 0x19D8]
  - wait: 1ms
  - pin: {trigger: 1}
  - wait: 200us
  - pin: {trigger: 0}
  - capture: 1
  - expect: {width: 640, height: 484, line_clocks: 1388, bayer: MONO, complete: true}
  - expect: {diagnostic: rests-on-a-guess, message: trigger and FLASH intervals}

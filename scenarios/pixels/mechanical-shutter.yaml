# A global reset starts all rows together, and a shutter that closes as STROBE falls ends them
# together. Without it, each row would be brighter than the one above.
sensor: mt9t031
noise: off
scene: {flat: 0.25, exposure: 20ms}
light: {shutter: {closes: strobe-fall}}
steps:
  - write: [0x03, 7, 1, 2029]     # 2 x 8 pixels, and rows of 50 us
  - write: [shutter_width, 400]
  - write: [0x1E, 0x8340]         # snapshot mode, with STROBE
  - write: [0x21, 3]              # global reset, started by GSHT_CTL
  - wait: 200ms
  - pin: {gsht_ctl: 1}
  - wait: 1ms
  - pin: {gsht_ctl: 0}
  - capture: 1
  - expect: {golden: quarter-scale.pgm}

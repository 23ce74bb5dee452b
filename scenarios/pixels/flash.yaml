# Two snapshots of eight rows in the dark. STROBE rises 17 rows of 50 us before readout and fires
# a flash, which lights every row. Made 20.5 rows late, it finds four rows already read.
sensor: mt9t031
noise: off
scene: {flat: 0.25, exposure: 20ms}
light:
  brightness: 0
  flash: {brightness: 2000, duration: 10us}    # as much light as 20 ms at a brightness of 1
steps:
  - write: [0x03, 7, 1, 2029]     # 2 x 8 pixels, and rows of 2400 clocks
  - write: [shutter_width, 400]
  - write: [0x1E, 0x8340]         # snapshot mode, with STROBE
  - wait: 200ms
  - write: [0x0B, 1]              # a restart is a trigger
  - capture: 1
  - expect: {golden: quarter-scale.pgm}
  - light: {flash: {brightness: 2000, duration: 10us, delay: 1.025ms}}
  - write: [0x0B, 1]
  - capture: 1
  - expect: {golden: flash-late.pgm}

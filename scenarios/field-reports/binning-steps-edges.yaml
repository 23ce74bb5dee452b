# Symptom: a slanted edge comes out stepped when binned; see the frame's picture.
# Cause: binning averages neighbours of one colour, so the samples are unevenly spaced: pairs one
# pixel apart, four pixels from the next pair.
sensor: mt9t031
scene: {chart: slanted-edge, exposure: auto}
noise: off
steps:
  - write: [row_address_mode, 0x11, 0x11]
  - write: [shutter_width, 700]
  - capture: 1
  - expect: {width: 1024, height: 768}

# A hot sensor behind a cheap lens, in a fiftieth of the light, at the highest analog gain and
# some digital gain. The frame is also written as DNG.
sensor: mt9t031
options: {temperature: 60, die: 7}
scene: {chart: colour}
light: {brightness: 0.02}
effects: {lens_shading: 0.5, hot_pixels: 0.0005}
dng: true
steps:
  - write: [global_gain, 0x2060]
  - wait: {frames: 4}
  - capture: 1
  - expect: {width: 2048, height: 1536}

# A lamp on 50 Hz mains pulses every 10 ms, which is 188 rows. The first frame's short shutter
# shows bands; the second is exposed for 20 ms, two whole pulses, and has none.
sensor: mt9t031
scene: {chart: colour, exposure: auto}
light: {flicker: {mains: 50Hz, depth: 0.6}, brightness: 0.7}
steps:
  - write: [shutter_width, 40]
  - wait: {frames: 1}
  - capture: 1
  - write: [shutter_width, 375]
  - wait: {frames: 2}
  - capture: 1
  - expect: {exposure_s: {min: 19.97ms, max: 20.03ms}}

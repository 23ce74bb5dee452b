# A bar and a disc cross the picture at 6000 pixels a second. Each row is read 53.3 us after the
# one above, so they lean by 0.32 pixels a row.
sensor: mt9t031
scene:
  chart: colour
  exposure: auto
  bar: {speed: 6000, start: 1750, width: 120}
  disc: {speed: 6000, start: [500, 770], diameter: 520, level: 0.6}
steps:
  - write: [shutter_width, 20]
  - wait: {frames: 1}
  - capture: 1
  - expect: {line_clocks: 2559, complete: true}

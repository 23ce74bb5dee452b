# Standby by the pin during a paused restart; the bus works meanwhile.
sensor: mt9p031
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - write: [restart, 3]
  - pin: {standby_bar: 0}
  - wait: 10s
  - capture: {frames: 1, fails: STANDBY_BAR}
  - write: [row_start, 900, 1200, 119, 159]
  - write: [shutter_width_lower, 100]
  - pin: {standby_bar: 1}
  - wait: 1ms
  - write: [restart, 1]
  - capture: 1
  - expect: {width: 160, height: 120, pixclk_hz: 96000000}

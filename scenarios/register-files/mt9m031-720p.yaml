# A DevWare preset for a part with 16-bit register addresses.
sensor: mt9m031
strict: true
steps:
  - load: mt9m031-720p.ini
  - capture: 2
  - expect: {width: 1280, height: 720, pixclk_hz: 74250000, period_clocks: 1237500}
  - expect: {diagnostic: host-command-skipped, message: Master Clock}

# Context B after reset reads one row in 32; a single write switches to it and back.
sensor: mt9m031
strict: true
scene: {chart: colour, exposure: auto}
steps:
  - start_up:
  - capture: 1
  - write: [digital_test, 0x2000]
  - wait: {frames: 1}
  - capture: 2
  - expect: {width: 1280, height: 34, period_clocks: 148500}
  - write: [digital_test, 0x0000]
  - capture: 1
  - expect: {height: 964}

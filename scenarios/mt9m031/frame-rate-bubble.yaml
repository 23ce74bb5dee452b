# Moving the window while streaming costs one exposure of 900 rows, once.
sensor: mt9m031
strict: true
steps:
  - start_up:
  - wait: 25ms
  - write: [x_addr_start, 4]
  - capture: 1
  - expect: {width: 1278, period_clocks: 3118500}
  - expect: {diagnostic: frame-rate-bubble, count: 1}
  - capture: 1
  - expect: {period_clocks: 1633500}

# EXTCLK modulated at the data sheet's limits. Edges wander; clock counts do not.
sensor: mt9m031
options: {spread_percent: 5, spread_khz: 35}
strict: true
steps:
  - start_up:
  - capture: 2
  - expect: {line_clocks: 1650, period_clocks: 1633500}

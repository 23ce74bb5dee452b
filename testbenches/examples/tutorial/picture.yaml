rtl: board.yaml
strict: true
steps:
  - capture: 3
  - expect: {width: 96, height: 64}

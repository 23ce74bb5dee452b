# Each part's own start-up sequence gives whole frames and no warning.
sensor: [mt9t031, mt9t001, mt9m031, mt9m032, mt9d011]
strict: true
steps:
  - start_up:
  - capture: 1
  - expect: {complete: true, width: {min: 1280}, height: {min: 960}}

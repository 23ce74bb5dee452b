# Each part's own start-up sequence gives whole frames and no warning.
sensor: all
strict: true
steps:
  - start_up:
  - capture: 1
  - expect: {complete: true, width: {min: 640}, height: {min: 480}}

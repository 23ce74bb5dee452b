# The part streams from reset, with auto exposure and gain on.
sensor: mt9v034
strict: true
steps:
  - expect: {reg: chip_version, value: 0x1324}
  - capture: 2
  - expect: {width: 752, height: 480, line_clocks: 846, fv_clocks: 406080, fps: 60.02}
  - expect: {diagnostic: rests-on-a-guess, message: auto exposure}

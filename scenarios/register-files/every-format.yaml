# The same mode from a file of each format, with a reset between them.
sensor: mt9t031
strict: true
steps:
  - load: vga.csv
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}
  - write: [reset, 1]
  - write: [reset, 0]
  - load: vga.ini
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}
  - write: [reset, 1]
  - write: [reset, 0]
  - load: vga.cfg
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}
  - write: [reset, 1]
  - write: [reset, 0]
  - load: vga.sh
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}
  - write: [reset, 1]
  - write: [reset, 0]
  - load: vga.c
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}
  - write: [reset, 1]
  - write: [reset, 0]
  - load: vga.mem
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}
  - write: [reset, 1]
  - write: [reset, 0]
  - load: vga.mif
  - capture: 2
  - expect: {width: 640, height: 480, line_clocks: 1030, period_clocks: 510880}

# A preset of an .ini file that loads another, and a variant of a .cfg file.
sensor: mt9t031
strict: true
seed: [1, 2]
steps:
  - load: {file: vga.cfg, preset: "dev3,inf3"}
  - capture: 2
  - expect: {width: 640, height: 480, period_clocks: 498520}  # 484 rows of 1030 clocks
  - load: {file: vga.ini, preset: Half size}
  - capture: 1
  - expect: {width: 320, height: 240, line_clocks: 710}  # 320 + 331 + 38 + 21

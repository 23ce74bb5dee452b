top: board
sources: [board.v]
library_dirs: [../common, ../../../../rtl]
clocks: {CLOCK_50: 48MHz}
pins:
  extclk: GPIO[11]
  pixclk: GPIO[10]
  frame_valid: GPIO[13]
  line_valid: {port: "GPIO[12]", invert: true}
  dout: {port: ["GPIO[3:0]", "GPIO[20]", "GPIO[9:7]"], bits: [8, 1]}
  sclk: GPIO[14]
  sdata: {in: "GPIO[15]", out: board.sda_level}
  standby: 0
start:
  - wait: 10us
  - port: {cmd_capture: 1}
output:
  clock: GPIO[10]
  edge: falling
  valid: core.px_valid
  data: core.px_data[7:0]
  frame_start: core.px_sof

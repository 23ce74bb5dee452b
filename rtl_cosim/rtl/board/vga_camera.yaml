# The whole reference board, judged by what the monitor shows.
sensor: mt9t031
top: vga_camera
sources: ["*.v", ../i2c_setup.v, ../capture.v, ../async_fifo.v]
parameters: {WIDTH: 96, HEIGHT: 64, ROM_FILE: mt9t031_small.hex}  # without these, 640 x 480
clocks: {clock_50: 50MHz}
resets: {reset_n: low}
pins:
  extclk: cam_xclk
  reset_bar: cam_reset_n
  sclk: cam_scl
  sdata: cam_sda
  pixclk: cam_pclk
  frame_valid: cam_fv
  line_valid: cam_lv
  dout: cam_d
memories:
  # The limits are those of an AS4C16M16SA-7.
  dram:
    kind: sdram
    prefix: dram_
    columns: 512
    timing: {t_rcd: 21ns, t_rp: 21ns, t_ras: 42ns, t_rc: 63ns, t_rfc: 63ns, t_wr: 14ns, t_refi: 7.8us}
output:
  kind: video
  clock: vga_clk
  hsync: vga_hs
  vsync: vga_vs
  de: vga_blank_n
  data: {r: vga_r, g: vga_g, b: vga_b}
  compare: picture
# For `stress`: the size is built in, and so is the order of the colours, which mirroring changes.
limits: {min_width: 96, max_width: 96, min_height: 64, max_height: 64, mirror: no}

# The reference AXI4-Stream capture, with a sink that takes 32 million pixels a second.
top: axis_capture
sources:
  - ../../../rtl_cosim/rtl/axis_capture.v
  - ../../../rtl_cosim/rtl/capture.v
  - ../../../rtl_cosim/rtl/async_fifo.v
clocks: {aclk: 40MHz}
resets: {aresetn: low}
pins:
  pixclk: cam_pclk
  frame_valid: cam_fv
  line_valid: cam_lv
  dout: cam_d
output:
  kind: axi4s
  clock: aclk
  prefix: m_axis_
  ready: 0.8

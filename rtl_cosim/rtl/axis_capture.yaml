# Capture through a clock-crossing FIFO to AXI4-Stream video, with a sink that is not always ready.
top: axis_capture
sources: [axis_capture.v, capture.v, async_fifo.v]
clocks: {aclk: 150MHz}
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

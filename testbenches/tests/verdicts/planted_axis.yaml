top: planted_axis
sources: [planted_axis.v]
library_dirs: [../../../rtl_cosim/rtl]
clocks: {aclk: 100MHz}
resets: {aresetn: low}
tie: {bug: 0}
pins: {pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv, dout: cam_d}
output: {kind: axi4s, clock: aclk, prefix: m_axis_}

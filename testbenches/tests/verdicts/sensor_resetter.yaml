top: sensor_resetter
sources: [sensor_resetter.v, ../../../rtl_cosim/rtl/capture.v]
clocks: {clk: 1MHz}
resets: {rst_n: low}
tie: {always_fires: 0}
pins: {reset_bar: cam_reset_n, pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv, dout: cam_d}
output: {clock: cam_pclk, edge: falling, valid: px_valid, data: px_data, frame_start: px_sof, line_end: px_eol}

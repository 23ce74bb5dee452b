# Two cameras on one design. Both TRIGGER pins are on the same port.
top: stereo_capture
sources: [stereo_capture.v, capture.v]
clocks: {clk: 50MHz}
resets: {rst_n: low}
tie: {shoot: 0}
cameras:
  left:
    pins: {pixclk: left_pclk, frame_valid: left_fv, line_valid: left_lv, dout: left_d, trigger: trigger_n}
    output: {clock: left_pclk, edge: falling, valid: left_valid, data: left_data, frame_start: left_sof, line_end: left_eol}
  right:
    pins: {pixclk: right_pclk, frame_valid: right_fv, line_valid: right_lv, dout: right_d, trigger: trigger_n}
    output: {clock: right_pclk, edge: falling, valid: right_valid, data: right_data, frame_start: right_sof, line_end: right_eol}

# The HiSPi receiver on three lanes, for either protocol. For other widths: port: {line_width: N}.
top: hispi_receiver
sources: [hispi_receiver.v, hispi_lane.v]
parameters: {LANES: 3}
resets: {rst_n: low}
tie: {line_width: 1280}
pins:
  slvsc_p: hispi_clk
  slvs0_p: hispi_lanes[0]
  slvs1_p: hispi_lanes[1]
  slvs2_p: hispi_lanes[2]
output:
  kind: stream
  clock: hispi_clk
  edge: rising
  valid: px_valid
  data: px_data
  frame_start: px_sof
  line_end: px_eol

# Streaming straight from reset relies on two reset values that no source gives.
sensor: ar0134
strict: true
steps:
  - write: [reset_register, 0x10DC]
  - wait: {frames: 1}
  - expect: {diagnostic: rests-on-a-guess, message: line_length_pck}
  - expect: {diagnostic: rests-on-a-guess, message: vt_pix_clk_div}

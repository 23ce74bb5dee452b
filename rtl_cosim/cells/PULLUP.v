// Stand-in for the Xilinx weak pull-up.
module PULLUP (
    /* verilator lint_off UNDRIVEN */
    output wire O
    /* verilator lint_on UNDRIVEN */
);
  pullup (O);
endmodule

// Stand-in for the Xilinx input buffer.
module IBUF #(
    /* verilator lint_off UNUSEDPARAM */
    parameter CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE",
    parameter IFD_DELAY_VALUE = "AUTO", IOSTANDARD = "DEFAULT"
    /* verilator lint_on UNUSEDPARAM */
) (
    output wire O,
    input  wire I
);
  assign O = I;
endmodule

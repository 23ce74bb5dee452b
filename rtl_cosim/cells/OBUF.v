// Stand-in for the Xilinx output buffer.
module OBUF #(
    /* verilator lint_off UNUSEDPARAM */
    parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IOSTANDARD = "DEFAULT", SLEW = "SLOW"
    /* verilator lint_on UNUSEDPARAM */
) (
    output wire O,
    input  wire I
);
  assign O = I;
endmodule

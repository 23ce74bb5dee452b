// Stand-in for the Xilinx three-state output buffer. T high releases the pad.
module OBUFT #(
    /* verilator lint_off UNUSEDPARAM */
    parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IOSTANDARD = "DEFAULT", SLEW = "SLOW"
    /* verilator lint_on UNUSEDPARAM */
) (
    output wire O,
    input  wire I,
    input  wire T
);
  assign O = T ? 1'bz : I;
endmodule

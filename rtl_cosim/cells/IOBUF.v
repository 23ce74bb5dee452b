// Stand-in for the Xilinx bidirectional pad buffer. T high releases the pad.
module IOBUF #(
    /* verilator lint_off UNUSEDPARAM */
    parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE",
    parameter IFD_DELAY_VALUE = "AUTO", IOSTANDARD = "DEFAULT", SLEW = "SLOW"
    /* verilator lint_on UNUSEDPARAM */
) (
    output wire O,
    inout  wire IO,
    input  wire I,
    input  wire T
);
  assign IO = T ? 1'bz : I;
  assign O  = IO;
endmodule

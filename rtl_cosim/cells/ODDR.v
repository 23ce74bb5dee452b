// Stand-in for the Xilinx 7-series double-data-rate output register.
module ODDR #(
    parameter DDR_CLK_EDGE = "OPPOSITE_EDGE",
    parameter [0:0] INIT = 1'b0,
    parameter SRTYPE = "SYNC",
    parameter [0:0] IS_C_INVERTED = 1'b0, IS_D1_INVERTED = 1'b0, IS_D2_INVERTED = 1'b0
) (
    output wire Q,
    input  wire C,
    input  tri1 CE,
    input  wire D1,
    input  wire D2,
    input  tri0 R,
    input  tri0 S
);
  /* verilator lint_off WIDTH */
  localparam SAME_EDGE = DDR_CLK_EDGE == "SAME_EDGE";
  localparam ASYNC = SRTYPE == "ASYNC";
  /* verilator lint_on WIDTH */

  wire clock = C ^ IS_C_INVERTED;
  wire forced = ASYNC && (R || S);
  // Q is the exclusive or of a register for each edge, so that it cannot glitch as a clock.
  reg rise = INIT, fall = 1'b0, second = INIT;

  always @(posedge clock or posedge forced) begin
    if (forced) begin
      rise   <= !R ^ fall;
      second <= !R;
    end else if (R || S || CE) begin
      rise   <= (!R && (S || (D1 ^ IS_D1_INVERTED))) ^ fall;
      second <= !R && (S || (D2 ^ IS_D2_INVERTED));
    end
  end

  always @(negedge clock) begin
    if (R || S || CE) fall <= (!R && (S || (SAME_EDGE ? second : D2 ^ IS_D2_INVERTED))) ^ rise;
  end

  assign Q = rise ^ fall;
endmodule

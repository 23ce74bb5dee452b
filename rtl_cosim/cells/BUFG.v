// Stand-in for the Xilinx global clock buffer.
module BUFG (
    output wire O,
    input  wire I
);
  assign O = I;
endmodule

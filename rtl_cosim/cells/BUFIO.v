// Stand-in for the Xilinx I/O clock buffer.
module BUFIO (
    output wire O,
    input  wire I
);
  assign O = I;
endmodule

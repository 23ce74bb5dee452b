// Never pulls the I2C lines low, and its z reaches them the long way round.
module open_drain #(parameter THROUGH_AN_INPUT = 0) (
    input low, output scl, inout sda,
    input cam_pclk, input cam_fv, input cam_lv, input [9:0] cam_d
);
  wire first, second, third;
  wire [1:0] pair;
  open_drain_core core (.low(low), .lines(pair));
  assign scl = pair[1];
  assign first = pair[0];
  assign second = first;
  assign sda = third;
  generate
    if (THROUGH_AN_INPUT) open_drain_buffer buffer (second, third);
    else assign third = second;
  endgenerate
endmodule

module open_drain_core (input low, output [1:0] lines);
  wire [1:0] own = low ? 2'b00 : 2'bzz;
  assign lines = own;
endmodule

module open_drain_buffer (input from, output to);
  assign to = from;
endmodule

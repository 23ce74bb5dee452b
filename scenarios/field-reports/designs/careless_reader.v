// Reads a word from device 0x5D once `start` is high, and never looks at an acknowledge.
module careless_reader (
    input  wire clk,  // Four periods to a bit.
    input  wire start,
    output reg  scl = 1'b1,
    inout  wire sda
);
  localparam [7:0] BITS = 29;
  // A start, the address, two bytes to read, each with the place of its acknowledge, and a stop.
  localparam [0:31] MESSAGE = {1'b0, 8'hBB, 1'b1, 8'hFF, 1'b0, 8'hFF, 1'b1, 1'b0, 3'b111};

  reg [7:0] quarters = 8'd0;
  reg released = 1'b1;
  assign sda = released ? 1'bz : 1'b0;

  always @(posedge clk) begin
    if (start && quarters <= 4 * BITS) begin
      quarters <= quarters + 8'd1;
      if (quarters[1:0] == 2'd0) released <= MESSAGE[quarters[6:2]];
      if (quarters[1:0] == 2'd1) scl <= 1'b1;
      if (quarters[1:0] == 2'd3) scl <= quarters[6:2] == BITS - 1;
    end
  end
endmodule

// Writes a stream of pixels to a frame buffer, a pixel to an address, line after line from 0.
module frame_writer #(
    parameter WIDTH = 12,
    parameter ADDRESS_BITS = 22
) (
    input wire clk,
    input wire rst_n,

    input wire             valid,
    input wire [WIDTH-1:0] data,
    input wire             frame_start,

    output reg                    mem_write,
    output reg [ADDRESS_BITS-1:0] mem_address,
    output reg [       WIDTH-1:0] mem_data
);
  reg started;  // Pixels that come before any frame start have no address.

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      started     <= 1'b0;
      mem_write   <= 1'b0;
      mem_address <= {ADDRESS_BITS{1'b0}};
      mem_data    <= {WIDTH{1'b0}};
    end else begin
      mem_write <= valid && (started || frame_start);
      if (valid) begin
        started     <= started || frame_start;
        mem_address <= frame_start ? {ADDRESS_BITS{1'b0}} : mem_address + 1'b1;
        mem_data    <= data;
      end
    end
  end
endmodule

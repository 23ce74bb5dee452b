// A FIFO between two unrelated clocks. Its oldest word waits on `read_data` while `read_valid`.
module async_fifo #(
    parameter WIDTH = 14,
    parameter ADDRESS_BITS = 12
) (
    // Clears both sides at once; each leaves reset on its own clock.
    input wire rst_n,

    input  wire             write_clk,
    input  wire             write,
    input  wire [WIDTH-1:0] write_data,
    output wire             full,

    input  wire             read_clk,
    input  wire             read_ready,
    output reg              read_valid,
    output reg  [WIDTH-1:0] read_data
);
  localparam TOP = ADDRESS_BITS;

  // Only one bit of a Gray code changes at a time, so it can cross clocks.
  function automatic [TOP:0] gray(input [TOP:0] count);
    gray = count ^ (count >> 1);
  endfunction

  reg [WIDTH-1:0] words[0:(1<<ADDRESS_BITS)-1];
  reg [TOP:0] head, head_gray, head_crossing, head_seen;
  reg [TOP:0] tail, tail_gray, tail_crossing, tail_seen;
  reg [1:0] write_awake, read_awake;

  assign full = !write_awake[1] || head_gray == {~tail_seen[TOP:TOP-1], tail_seen[TOP-2:0]};
  wire push = write && !full;
  wire pop = read_awake[1] && tail_gray != head_seen && (read_ready || !read_valid);

  always @(posedge write_clk) if (push) words[head[TOP-1:0]] <= write_data;
  always @(posedge read_clk) if (pop) read_data <= words[tail[TOP-1:0]];

  always @(posedge write_clk or negedge rst_n) begin
    if (!rst_n) begin
      write_awake <= 2'b00;
      {head, head_gray, tail_crossing, tail_seen} <= 0;
    end else begin
      write_awake <= {write_awake[0], 1'b1};
      {tail_seen, tail_crossing} <= {tail_crossing, tail_gray};
      if (push) begin
        head      <= head + 1'b1;
        head_gray <= gray(head + 1'b1);
      end
    end
  end

  always @(posedge read_clk or negedge rst_n) begin
    if (!rst_n) begin
      read_awake <= 2'b00;
      read_valid <= 1'b0;
      {tail, tail_gray, head_crossing, head_seen} <= 0;
    end else begin
      read_awake <= {read_awake[0], 1'b1};
      {head_seen, head_crossing} <= {head_crossing, head_gray};
      read_valid <= pop || (read_valid && !read_ready);
      if (pop) begin
        tail      <= tail + 1'b1;
        tail_gray <= gray(tail + 1'b1);
      end
    end
  end
endmodule

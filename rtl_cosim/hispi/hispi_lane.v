// One HiSPi lane: takes a bit on each clock edge, finds the word boundary from the sync codes,
// and gives a word every six clocks. Each sync code aligns it again.
module hispi_lane #(
    parameter MSB_FIRST = 0
) (
    input wire clk,
    input wire rst_n,
    input wire lane,

    // `word` and `is_code` hold until the next strobe. A sync code gives one word, its last.
    output reg        strobe,
    output reg [11:0] word,
    output reg        is_code
);
  // All ones and two zero words. Data never holds a zero word, so it cannot imitate this.
  localparam [35:0] PREAMBLE = {24'h000000, 12'hFFF};
  localparam [2:0] LAST_CLOCK = 3'd5;

  reg        on_falling;
  reg [48:0] history;  // Four words and a bit, the oldest in bit 0.
  reg        aligned;
  reg        odd;  // Words begin at history[1].
  reg [ 2:0] clocks;
  reg [ 1:0] to_skip;  // Words of the last sync code that have still to pass.

  wire        even_sync = history[35:0] == PREAMBLE;
  wire        odd_sync = history[36:1] == PREAMBLE;
  wire [11:0] newest = odd_sync ? history[48:37] : history[47:36];
  // Data is taken three words late, when it is known not to begin a sync code.
  wire [11:0] oldest = odd ? history[12:1] : history[11:0];

  function automatic [11:0] in_order(input [11:0] sent);
    integer i;
    for (i = 0; i < 12; i = i + 1) in_order[i] = MSB_FIRST ? sent[11-i] : sent[i];
  endfunction

  always @(negedge clk) on_falling <= lane;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      history <= 49'd0;
      aligned <= 1'b0;
      odd     <= 1'b0;
      clocks  <= 3'd0;
      to_skip <= 2'd0;
      strobe  <= 1'b0;
      word    <= 12'd0;
      is_code <= 1'b0;
    end else begin
      history <= {lane, on_falling, history[48:2]};
      clocks  <= clocks == LAST_CLOCK ? 3'd0 : clocks + 3'd1;
      strobe  <= 1'b0;
      if (even_sync || odd_sync) begin
        aligned <= 1'b1;
        odd     <= odd_sync;
        clocks  <= 3'd0;
        to_skip <= 2'd3;
        strobe  <= 1'b1;
        word    <= in_order(newest);
        is_code <= 1'b1;
      end else if (aligned && clocks == LAST_CLOCK) begin
        if (to_skip != 2'd0) begin
          to_skip <= to_skip - 2'd1;
        end else begin
          strobe  <= 1'b1;
          word    <= in_order(oldest);
          is_code <= 1'b0;
        end
      end
    end
  end
endmodule

// A receiver for Packetized-SP and Streaming-SP with 12-bit words: lanes in, a stream of pixels
// out. Lanes align by themselves, and may be two bits ahead of lane 0 or behind it. After a reset
// it waits for a start of frame. Checksum words are passed over.
module hispi_receiver #(
    parameter LANES = 2,  // 1 to 4
    parameter MSB_FIRST = 0
) (
    input wire rst_n,

    // The positive halves of the pairs; on an FPGA, the outputs of differential buffers.
    input wire             hispi_clk,
    input wire [LANES-1:0] hispi_lanes,

    // Pixels in a line, or 0 to go by the end codes. Streaming-SP has no end codes, and they
    // cannot tell pixels from filling when the width is not a multiple of LANES.
    input wire [11:0] line_width,

    // These change on the rising edge of hispi_clk.
    output reg        px_valid,
    output reg [11:0] px_data,
    output reg        px_sof,
    output reg        px_eol,
    output reg        px_embedded
);
  localparam CODE_BIT = 0, FRAME_BIT = 1, END_BIT = 2, BLANKING_BIT = 3, EMBEDDED_BIT = 4;

  wire [12*LANES-1:0] words;
  // Lane 0 speaks for all: every lane sends the same codes.
  /* verilator lint_off UNUSEDSIGNAL */
  wire [LANES-1:0] strobes, codes;
  /* verilator lint_on UNUSEDSIGNAL */

  genvar k;
  generate
    for (k = 0; k < LANES; k = k + 1) begin : g_lane
      hispi_lane #(
          .MSB_FIRST(MSB_FIRST)
      ) aligner (
          .clk(hispi_clk),
          .rst_n(rst_n),
          .lane(hispi_lanes[k]),
          .strobe(strobes[k]),
          .word(words[12*k+:12]),
          .is_code(codes[k])
      );
    end
  endgenerate

  reg                take;  // A clock after lane 0's strobe, when a later lane has its word too.
  reg                in_frame;
  reg                in_line;
  reg                first;  // No pixel of this frame has gone out yet.
  reg                embedded;
  reg [12*LANES-1:0] queue;  // One word time's pixels, which leave one a clock.
  reg [   LANES-1:0] queued;
  reg [        11:0] count;
  // A pixel is held until the next word shows whether it ended its line.
  reg                held_valid;
  reg [        11:0] held;

  wire code = take && codes[0];
  wire starts_line = words[CODE_BIT] && !words[END_BIT] && !words[BLANKING_BIT];
  wire line_full = line_width != 12'd0 && count == line_width;
  wire pixel = in_line && queued[0] && !line_full;
  wire line_over = code || line_full;

  always @(posedge hispi_clk or negedge rst_n) begin
    if (!rst_n) begin
      take        <= 1'b0;
      in_frame    <= 1'b0;
      in_line     <= 1'b0;
      first       <= 1'b0;
      embedded    <= 1'b0;
      queue       <= {12 * LANES{1'b0}};
      queued      <= {LANES{1'b0}};
      count       <= 12'd0;
      held_valid  <= 1'b0;
      held        <= 12'd0;
      px_valid    <= 1'b0;
      px_data     <= 12'd0;
      px_sof      <= 1'b0;
      px_eol      <= 1'b0;
      px_embedded <= 1'b0;
    end else begin
      take        <= strobes[0];
      queue       <= take ? words : queue >> 12;
      queued      <= take && !code ? {LANES{1'b1}} : queued >> 1;

      px_valid    <= held_valid && (pixel || line_over);
      px_data     <= held;
      px_sof      <= held_valid && (pixel || line_over) && first;
      px_eol      <= held_valid && line_over;
      px_embedded <= embedded;
      if (held_valid && (pixel || line_over)) first <= 1'b0;
      if (line_over) begin
        held_valid <= 1'b0;
        in_line    <= 1'b0;
      end else if (pixel) begin
        held_valid <= 1'b1;
        held       <= queue[11:0];
        count      <= count + 12'd1;
      end

      if (code && starts_line && (in_frame || words[FRAME_BIT])) begin
        in_frame <= 1'b1;
        in_line  <= 1'b1;
        first    <= words[FRAME_BIT];
        embedded <= words[EMBEDDED_BIT];
        count    <= 12'd0;
      end
    end
  end
endmodule

// No reset and no register in the pixels' way: it relies on initial values.
module counter #(parameter H = 752, V = 480) (
    input PIXCLK, input FRAME_VALID, input LINE_VALID, input [9:0] DATA_IN,
    output PIXEL_VALID, output [9:0] DATA_OUT,
    output reg [$clog2(V)-1:0] CURRENT_LINE = 0, output reg [$clog2(H)-1:0] CURRENT_COLUMN = 0
);
  reg seen_gap = 0, was_lv = 0;
  assign PIXEL_VALID = seen_gap & FRAME_VALID & LINE_VALID;
  assign DATA_OUT = DATA_IN;

  always @(posedge PIXCLK) begin
    if (!FRAME_VALID) seen_gap <= 1;
    was_lv <= LINE_VALID;
    CURRENT_COLUMN <= LINE_VALID ? CURRENT_COLUMN + 1 : 0;
    CURRENT_LINE <= !FRAME_VALID ? 0 : CURRENT_LINE + (was_lv && !LINE_VALID);
  end
endmodule

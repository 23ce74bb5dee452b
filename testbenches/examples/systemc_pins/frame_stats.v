// Measures each frame and adds up its pixels. It samples on PIXCLK's falling edge.
module frame_stats (
    input  wire        pixclk,
    input  wire        frame_valid,
    input  wire        line_valid,
    input  wire [ 9:0] dout,
    // These are the last frame's while `done` is high.
    output reg         done,
    output reg  [11:0] width,
    output reg  [11:0] height,
    output reg  [31:0] sum
);
  reg was_frame, was_line;
  initial {done, width, height, sum, was_frame, was_line} = 0;

  always @(negedge pixclk) begin
    was_frame <= frame_valid;
    was_line  <= line_valid;
    done      <= was_frame && !frame_valid;
    if (frame_valid && !was_frame) begin
      height <= 0;
      sum    <= 0;
    end else if (frame_valid && line_valid) begin
      width  <= was_line ? width + 1 : 1;
      height <= was_line ? height : height + 1;
      sum    <= sum + {22'd0, dout};
    end
  end
endmodule

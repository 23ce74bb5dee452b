// Finds the first of the brightest pixels of each frame, and hands its place to the system clock.
module spot_finder (
    input  wire        pixclk,
    input  wire        frame_valid,
    input  wire        line_valid,
    input  wire [ 9:0] dout,
    input  wire        sys_clk,
    output reg  [11:0] spot_x,
    output reg  [11:0] spot_y
);
  reg [11:0] x, y, best_x, best_y;
  reg [9:0] best;
  initial {x, y, best_x, best_y, best} = 0;

  always @(negedge pixclk) begin
    x <= line_valid ? x + 1 : 0;
    if (!frame_valid) begin
      y    <= 0;
      best <= 0;
    end else if (!line_valid) begin
      if (x != 0) y <= y + 1;
    end else if (dout > best) begin
      best   <= dout;
      best_x <= x;
      best_y <= y;
    end
  end

  // The place is steady while FV is low, so only FV needs synchronising.
  reg [2:0] in_frame;
  initial {in_frame, spot_x, spot_y} = 0;
  always @(posedge sys_clk) begin
    in_frame <= {in_frame[1:0], frame_valid};
    if (in_frame[2] && !in_frame[1]) {spot_x, spot_y} <= {best_x, best_y};
  end
endmodule

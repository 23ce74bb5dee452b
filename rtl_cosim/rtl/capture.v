// The smallest useful capture block: the sensor's pins in, a stream of pixels out, with marks on
// the first pixel of a frame and the last of a line. After a reset it waits for a whole frame.
module capture #(
    parameter WIDTH = 12,
    // The edge of PIXCLK on which the sensor's outputs are steady.
    parameter RISING_EDGE = 0
) (
    input wire rst_n,

    input wire             cam_pclk,
    input wire             cam_fv,
    input wire             cam_lv,
    input wire [WIDTH-1:0] cam_d,

    // These change on the same edge of cam_pclk.
    output reg             px_valid,
    output reg [WIDTH-1:0] px_data,
    output reg             px_sof,
    output reg             px_eol
);
  wire clk = RISING_EDGE ? cam_pclk : ~cam_pclk;

  reg             armed;  // FV has been low since the reset.
  reg             first;  // No pixel of this frame has gone out yet.
  reg             held_valid;
  reg [WIDTH-1:0] held;

  // LV alone is not enough: a sensor can keep it running in the vertical blanking.
  wire active = armed && cam_fv && cam_lv;

  // A pixel is held for a clock, as only the next clock shows whether it ended its line.
  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      armed      <= 1'b0;
      first      <= 1'b1;
      held_valid <= 1'b0;
      held       <= {WIDTH{1'b0}};
      px_valid   <= 1'b0;
      px_data    <= {WIDTH{1'b0}};
      px_sof     <= 1'b0;
      px_eol     <= 1'b0;
    end else begin
      armed      <= armed || !cam_fv;
      first      <= !cam_fv || (first && !held_valid);
      held_valid <= active;
      held       <= cam_d;
      px_valid   <= held_valid;
      px_data    <= held;
      px_sof     <= held_valid && first;
      px_eol     <= held_valid && !active;
    end
  end
endmodule

// A stereo pair: one pulse on a shared TRIGGER starts both sensors, and each has a capture block.
module stereo_capture #(
    parameter WIDTH = 12,
    parameter PULSE_CLOCKS = 500
) (
    input  wire clk,
    input  wire rst_n,
    input  wire shoot,      // A rising edge takes one picture.
    output wire trigger_n,

    input wire             left_pclk,
    input wire             left_fv,
    input wire             left_lv,
    input wire [WIDTH-1:0] left_d,
    input wire             right_pclk,
    input wire             right_fv,
    input wire             right_lv,
    input wire [WIDTH-1:0] right_d,

    output wire             left_valid,
    output wire [WIDTH-1:0] left_data,
    output wire             left_sof,
    output wire             left_eol,
    output wire             right_valid,
    output wire [WIDTH-1:0] right_data,
    output wire             right_sof,
    output wire             right_eol
);
  reg        shoot_before;
  reg [15:0] remaining;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      shoot_before <= 1'b0;
      remaining    <= 16'd0;
    end else begin
      shoot_before <= shoot;
      if (shoot && !shoot_before) remaining <= PULSE_CLOCKS[15:0];
      else if (remaining != 0) remaining <= remaining - 16'd1;
    end
  end
  assign trigger_n = remaining == 0;

  capture #(.WIDTH(WIDTH)) left (
      .rst_n(rst_n), .cam_pclk(left_pclk), .cam_fv(left_fv), .cam_lv(left_lv), .cam_d(left_d),
      .px_valid(left_valid), .px_data(left_data), .px_sof(left_sof), .px_eol(left_eol));
  capture #(.WIDTH(WIDTH)) right (
      .rst_n(rst_n), .cam_pclk(right_pclk), .cam_fv(right_fv), .cam_lv(right_lv), .cam_d(right_d),
      .px_valid(right_valid), .px_data(right_data), .px_sof(right_sof), .px_eol(right_eol));
endmodule

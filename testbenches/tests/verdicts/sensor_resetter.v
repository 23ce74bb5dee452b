// The reference capture, with a watchdog that resets the sensor after the third line of a frame: of
// every frame, or only of one whose lines are short. Its pixels are always right.
module sensor_resetter (
    input wire clk,
    input wire rst_n,
    input wire always_fires,

    output wire       cam_reset_n,
    input  wire       cam_pclk,
    input  wire       cam_fv,
    input  wire       cam_lv,
    input  wire [9:0] cam_d,

    output wire       px_valid,
    output wire [9:0] px_data,
    output wire       px_sof,
    output wire       px_eol
);
  reg [11:0] column = 12'd0, row = 12'd0;
  reg fires = 1'b0;
  always @(negedge cam_pclk) begin
    column <= cam_lv ? column + 1'b1 : 12'd0;
    if (!cam_fv) row <= 12'd0;
    else if (!cam_lv && column != 0) begin
      row <= row + 1'b1;
      if (row == 2 && (always_fires || column < 8)) fires <= !fires;
    end
  end

  reg fired = 1'b0;
  reg [4:0] pulse = 5'd20;
  always @(posedge clk) begin
    fired <= fires;
    if (fired != fires) pulse <= 5'd20;
    else if (pulse != 0) pulse <= pulse - 1'b1;
  end
  assign cam_reset_n = pulse == 0;

  capture #(.WIDTH(10)) pins (.*);
endmodule

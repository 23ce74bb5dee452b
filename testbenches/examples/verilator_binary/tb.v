// A stereo pair of MT9T031s, left as they are after reset: one full 2048 x 1536 frame from each.
`timescale 1ns / 1ps

module tb;
  reg xclk = 0;
  always #10.417 xclk <= !xclk;

  wire [1:0] pclk, fv, lv;
  wire [9:0] left, right;
  vsensor_mt9t031 #(.SEED(1)) left_camera (
      .extclk(xclk), .pixclk(pclk[0]), .frame_valid(fv[0]), .line_valid(lv[0]), .dout(left));
  vsensor_mt9t031 #(.SEED(2)) right_camera (
      .extclk(xclk), .pixclk(pclk[1]), .frame_valid(fv[1]), .line_valid(lv[1]), .dout(right));

  // Your design goes here. The two see one scene, so they differ only by noise.
  integer pixels = 0;
  reg [63:0] difference = 0;
  always @(negedge pclk[0]) begin
    if (pclk[1] || fv[1] != fv[0] || lv[1] != lv[0]) $fatal(1, "the sensors are out of step");
    if (fv[0] && lv[0]) begin
      pixels <= pixels + 1;
      difference <= difference + {54'd0, left > right ? left - right : right - left};
    end
  end

  initial begin
    wait (fv[0]);
    wait (!fv[0]);
    $display("%0d pixels, mean difference %.2f", pixels, 1.0 * difference / pixels);
    if (pixels != 2048 * 1536 || difference == 0) $fatal(1, "expected two noisy full frames");
    $finish;
  end
endmodule

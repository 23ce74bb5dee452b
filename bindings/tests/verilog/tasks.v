// Uses the module's tasks as a user's testbench would. +stuck plants a bug in the design,
// +step=TEXT takes one more step, and +unfinished forgets the verdict.
`timescale 1ns / 1ps

module tb;
  reg xclk = 0, rst_n = 0;
  always #12.5 xclk = !xclk;
  initial #3000 rst_n = 1;

  tri1 sda;
  wire pclk, fv, lv;
  wire [9:0] d;
  vsensor_mt9t031 #(.SCENE("chart:codes")) camera (
      .extclk(xclk), .reset_bar(rst_n), .sdata(sda),
      .pixclk(pclk), .frame_valid(fv), .line_valid(lv), .dout(d));

  vsensor_mt9t031 #(.SCENE("chart:codes")) twin (.extclk(1'b0), .reset_bar(1'b0));

  reg valid = 0;
  reg [7:0] data = 0, mask = 8'hFF;
  reg [9:0] last = 0;
  always @(negedge pclk) begin
    {valid, data} <= {fv && lv, d[9:2] & mask};
    if (fv && lv) last <= d;
    if (valid) camera.put_pixel({8'b0, data}, 0, 0);
  end
  always @(negedge sda) if ($time > 0) $display("SDATA fell");

  integer width, height;
`ifdef __ICARUS__
  reg [8*200-1:0] text;
`else
  string text;
`endif
  initial begin
    if ($test$plusargs("stuck")) mask = 8'hF7;
    camera.check_output(8, 0, 0, 0);
    camera.load("window.csv");
    if ($value$plusargs("step=%s", text)) camera.step(text);
    camera.capture(2);
    camera.frame_size(width, height);
    $display("%0d x %0d, last pixel %0d = %0d.", width, height, last,
             camera.frame_pixel(height - 1, width - 1));
    if (!$test$plusargs("unfinished")) camera.finish;
    $finish;
  end
endmodule

// A sensor with no clock and no reset, and a testbench with no `timescale.
module tb;
  reg scl = 1, sda_pull = 0;
  // SDA changes as SCL falls, and within that time step it reaches the sensor first.
  reg late_scl = 1;
  always @(scl) late_scl <= scl;
  tri1 sda;
  assign sda = sda_pull ? 1'b0 : 1'bz;
  wire pclk, lv;
  wire [9:0] d;
  vsensor_mt9t031 #(.SCENE("raw:a capture.pgm")) camera (
      .sclk(late_scl), .sdata(sda), .pixclk(pclk), .line_valid(lv), .dout(d));

  // One transfer: R0x03 to R0x0B, for 4 x 2 pixels, a short shutter and a restart.
  localparam [159:0] BYTES = 160'hBA03_0001_0003_008E_0019_0002_0000_0004_0000_0001;
  integer i, clocks = 0;
  always @(posedge pclk) clocks = clocks + 1;
  initial begin
    #2000 clocks = 0;
    #1000000 $display("%0d clocks in 1 ms", clocks);
    sda_pull = 1;
    #1200 scl = 0;
    for (i = 0; i < 180; i = i + 1) begin
      sda_pull = i % 9 != 8 && !BYTES[159-i+i/9];
      #1300 scl = 1;
      #1200 scl = 0;
    end
    @(posedge lv) repeat (4) @(negedge pclk) $write("%0d ", d);
    $finish;
  end
  initial #10000000 $fatal(1, "no line came");
endmodule

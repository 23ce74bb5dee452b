// One sink behind an MT9T031's default frame: from the module, or with BARE from a mere counter.
`timescale 1ns / 1ps

module tb;
  reg xclk = 0;
  always #10.417 xclk = !xclk;

  wire pclk, fv, lv;
  wire [9:0] d;
`ifdef BARE
  reg [11:0] x = 0, y = 0;
  reg frame = 0, line = 0;
  reg [9:0] data = 0;
  always @(posedge xclk) begin
    x <= x == 2558 ? 0 : x + 1;
    if (x == 2558) y <= y == 1561 ? 0 : y + 1;
    frame <= y < 1536;
    line  <= y < 1536 && x < 2048;
    data  <= x[9:0];
  end
  assign {pclk, fv, lv, d} = {xclk, frame, line, data};
`else
  reg scl = 1, sda_pull = 0;
  tri1 sda;
  assign sda = sda_pull ? 1'b0 : 1'bz;
  vsensor_mt9t031 camera (
      .extclk(xclk), .sclk(scl), .sdata(sda),
      .pixclk(pclk), .frame_valid(fv), .line_valid(lv), .dout(d));

  task write_register(input [7:0] address, input [15:0] value);
    reg [35:0] bits;
    begin
      bits = {8'hBA, 1'b1, address, 1'b1, value[15:8], 1'b1, value[7:0], 1'b1};
      #1300 sda_pull = 1;
      #1200 scl = 0;
      repeat (36) begin
        #650 sda_pull = !bits[35];
        #650 scl = 1;
        #1200 scl = 0;
        bits = bits << 1;
      end
      #650 sda_pull = 1;
      #650 scl = 1;
      #1200 sda_pull = 0;
    end
  endtask

  // So that the run is pixels, and not the first frame's exposure.
  initial begin
    write_register(8'h20, 16'h2001);  // Show bad frames.
    write_register(8'h09, 4);  // Shutter width
    write_register(8'h0B, 1);  // Restart
  end
`endif

  integer pixels = 0;
  reg [31:0] sum = 0;
  always @(negedge pclk) begin
    if (fv && lv) begin
      pixels <= pixels + 1;
      sum <= sum + {22'd0, d};
    end
  end

  integer milliseconds;
  initial begin
    if (!$value$plusargs("milliseconds=%d", milliseconds)) milliseconds = 1;
    repeat (milliseconds) #1000000;
    $display("%0d pixels, sum %0d", pixels, sum);
    if (pixels < milliseconds * 34000) $fatal(1, "too few of the clocks carried pixels");
    $finish;
  end
endmodule

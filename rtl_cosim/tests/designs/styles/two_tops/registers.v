// A controller with a push-pull clock, whose data changes in the very step in which the clock falls.
module registers #(parameter CLK_Freq = 50000000) (input iCLK, input iRST_N, output I2C_SCLK, inout I2C_SDAT);
  reg [7:0] divider;
  reg phase;
  reg [5:0] bit;  // A keyword of SystemVerilog.
  reg [2:0] entry;
  wire [23:0] word = entry == 0 ? 24'h03000F : entry == 1 ? 24'h04001F : entry == 2 ? 24'h090010 : 24'h0B0001;
  wire [0:39] levels = {2'b10, 8'hBA, 1'b1, word[23:16], 1'b1, word[15:8], 1'b1, word[7:0], 1'b1, 2'b01};

  always @(posedge iCLK or negedge iRST_N)
    if (!iRST_N) {divider, phase, bit, entry} <= 0;
    else if (entry < 4) begin
      divider <= divider + 1;
      if (&divider) phase <= !phase;
      if (&divider && phase) {entry, bit} <= bit == 39 ? {entry + 3'd1, 6'd0} : {entry, bit + 6'd1};
    end

  assign I2C_SCLK = bit < 2 || bit == 39 || phase;
  assign I2C_SDAT = levels[bit] ? 1'bz : 1'b0;
endmodule

// Sets a 32 x 16 window over I2C. Its outputs are levels to be put on open-drain lines.
module window_setup (input clk, input rst_n, input sda, output scl_level, output sda_level, output done);
  wire scl_pull, sda_pull;
  i2c_setup #(.ROM_FILE("C:/projects/camera/window.hex"), .QUARTER_CLOCKS(200)) setup (
      .clk(clk), .rst_n(rst_n), .scl_pull(scl_pull), .sda_pull(sda_pull), .sda(sda), .done(done));
  assign scl_level = !scl_pull;
  assign sda_level = !sda_pull;
endmodule

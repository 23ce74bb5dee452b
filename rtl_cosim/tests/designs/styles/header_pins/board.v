// The sensor is on shuffled bits of one header, with LINE_VALID behind an inverter. No pixel leaves
// the chip. A toggle starts it.
module board (input CLOCK_50, input cmd_capture, inout [35:0] GPIO);
  wire scl_level, sda_level;
  reg last_command, started;
  always @(posedge CLOCK_50) begin
    last_command <= cmd_capture;
    if (cmd_capture != last_command) started <= 1;
  end
  window_setup setup (.clk(CLOCK_50), .rst_n(started), .sda(GPIO[15]), .scl_level(scl_level),
                      .sda_level(sda_level));
  assign GPIO[14] = scl_level;
  assign GPIO[15] = sda_level ? 1'bz : 1'b0;
  assign GPIO[11] = CLOCK_50;

  capture #(.WIDTH(8)) core (
      .rst_n(started), .cam_pclk(GPIO[10]), .cam_fv(GPIO[13]), .cam_lv(!GPIO[12]),
      .cam_d({GPIO[3:0], GPIO[20], GPIO[9:7]}));
endmodule

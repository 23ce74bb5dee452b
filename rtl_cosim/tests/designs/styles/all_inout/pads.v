// Every sensor pin is an inout behind a vendor's buffer, and the output is the same timing again,
// on a clock made inside. It clocks, resets and programs the sensor.
module pads (
    input pclk, input prst,
    inout vact, inout hact, inout bpf, inout [11:0] pxd, inout mrst, output dclk, inout scl, inout sda,
    output ipclk, output reg [11:0] pxd_out, output reg vact_out, output reg hact_out
);
  wire returned, frame, line, scl_level, sda_level, sda_in;
  IOBUF clock_pad (.IO(bpf), .O(returned), .I(1'b0), .T(1'b1));
  IOBUF frame_pad (.IO(vact), .O(frame), .I(1'b0), .T(1'b1));
  IOBUF line_pad (.IO(hact), .O(line), .I(1'b0), .T(1'b1));
  IOBUF reset_pad (.IO(mrst), .I(!prst), .T(1'b0));
  IOBUF scl_pad (.IO(scl), .I(1'b0), .T(scl_level));
  IOBUF sda_pad (.IO(sda), .O(sda_in), .I(1'b0), .T(sda_level));
  PULLUP sda_resistor (.O(sda));
  ODDR forward (.Q(dclk), .C(pclk), .CE(1'b1), .D1(1'b1), .D2(1'b0), .R(1'b0), .S(1'b0));
  BUFG clock_buffer (.I(~returned), .O(ipclk));
  window_setup setup (.clk(pclk), .rst_n(!prst), .sda(sda_in), .scl_level(scl_level), .sda_level(sda_level));

  always @(posedge ipclk) {pxd_out, vact_out, hact_out} <= #1 {pxd, frame, line};
endmodule

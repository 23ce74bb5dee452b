// Joins two bytes, the first one high. Its x counts the words.
module joiner (
    input MT9D111_PCLK, input MT9D111_VSYNC, input MT9D111_HREF, input [7:0] MT9D111_D,
    output reg [15:0] FRAME_DATA, output reg FRAME_DATA_EN,
    output reg [10:0] FRAME_Hcnt, output reg [10:0] FRAME_Vcnt
);
  reg second, was_href;
  always @(posedge MT9D111_PCLK) begin
    second <= MT9D111_HREF && !second;
    was_href <= MT9D111_HREF;
    FRAME_DATA <= {FRAME_DATA[7:0], MT9D111_D};
    FRAME_DATA_EN <= MT9D111_HREF && second;
    FRAME_Hcnt <= was_href ? FRAME_Hcnt + FRAME_DATA_EN : 0;
    FRAME_Vcnt <= MT9D111_VSYNC ? FRAME_Vcnt + (was_href && !MT9D111_HREF) : 0;
  end
endmodule

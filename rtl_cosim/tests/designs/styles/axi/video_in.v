// Stays in reset until 1 is written to address 4. Its I2C lines have _i, _o and _t.
module video_in (
    input vid_clk, input vid_ce, input vid_vsync, input vid_active_video, input [9:0] vid_data,
    input scl_i, output scl_o, output scl_t, input sda_i, output sda_o, output sda_t,
    input aclk, input aresetn,
    input [3:0] S_AXI_AWADDR, input S_AXI_AWVALID, output S_AXI_AWREADY,
    input [31:0] S_AXI_WDATA, input [3:0] S_AXI_WSTRB, input S_AXI_WVALID, output S_AXI_WREADY,
    output reg [1:0] S_AXI_BRESP, output reg S_AXI_BVALID, input S_AXI_BREADY,
    output [9:0] m_axis_tdata, output m_axis_tvalid, input m_axis_tready, output m_axis_tuser,
    output m_axis_tlast
);
  reg released;
  wire write = S_AXI_AWVALID && S_AXI_WVALID && !S_AXI_BVALID && S_AXI_AWADDR != 12;
  assign {S_AXI_AWREADY, S_AXI_WREADY} = {2{write}};
  always @(posedge aclk)
    if (!aresetn) {released, S_AXI_BVALID} <= 0;
    else if (write) begin
      if (S_AXI_AWADDR == 4 && S_AXI_WSTRB[0]) released <= S_AXI_WDATA[0];
      S_AXI_BRESP <= S_AXI_AWADDR == 4 ? 0 : 2;
      S_AXI_BVALID <= 1;
    end else if (S_AXI_BREADY) S_AXI_BVALID <= 0;

  window_setup setup (.clk(aclk), .rst_n(released), .sda(sda_i), .scl_level(scl_t), .sda_level(sda_t));
  assign {scl_o, sda_o} = 0;
  axis_capture #(.WIDTH(10)) bridge (
      .cam_pclk(vid_clk), .cam_fv(vid_vsync), .cam_lv(vid_active_video && vid_ce), .cam_d(vid_data),
      .aclk(aclk), .aresetn(released), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready),
      .m_axis_tdata(m_axis_tdata), .m_axis_tuser(m_axis_tuser), .m_axis_tlast(m_axis_tlast));
endmodule

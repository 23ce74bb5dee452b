// The reference AXI4-Stream capture with a FIFO of 16, and a planted bug for each value of `bug`
// below. Any other value gives a right design.
module planted_axis (
    input wire [7:0] bug,

    input wire       cam_pclk,
    input wire       cam_fv,
    input wire       cam_lv,
    input wire [9:0] cam_d,

    input  wire       aclk,
    input  wire       aresetn,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire [9:0] m_axis_tdata,
    output wire       m_axis_tuser,
    output wire       m_axis_tlast
);
  localparam IGNORES_READY = 1, STALLS_TOO_LONG = 2, NO_LAST = 3, WAITS_FOR_READY = 4;
  localparam USER_NOT_HELD = 5, LAST_NOT_HELD = 6;

  reg waited = 1'b0;
  reg [7:0] pause = 8'd0;
  wire paused = bug == STALLS_TOO_LONG && pause != 0;
  wire valid, user, last;

  always @(posedge aclk) begin
    waited <= m_axis_tvalid && !m_axis_tready;
    if (waited && m_axis_tready) pause <= 8'd200;
    else if (pause != 0) pause <= pause - 1'b1;
  end

  axis_capture #(
      .WIDTH(10),
      .FIFO_ADDRESS_BITS(4)
  ) capture (
      .*,
      .m_axis_tvalid(valid),
      .m_axis_tready((m_axis_tready && !paused) || bug == IGNORES_READY),
      .m_axis_tuser(user),
      .m_axis_tlast(last),
      .overflow()
  );

  assign m_axis_tvalid = valid && !paused && (m_axis_tready || bug != WAITS_FOR_READY);
  assign m_axis_tuser  = user && !(waited && bug == USER_NOT_HELD);
  assign m_axis_tlast  = last && bug != NO_LAST && !(waited && bug == LAST_NOT_HELD);
endmodule

// The sensor's pins to AXI4-Stream video on a clock of its own: tuser marks a frame's first pixel
// and tlast a line's last. The sink must keep up with the sensor on average.
module axis_capture #(
    parameter WIDTH = 12,
    parameter RISING_EDGE = 0,
    parameter FIFO_ADDRESS_BITS = 12
) (
    input wire             cam_pclk,
    input wire             cam_fv,
    input wire             cam_lv,
    input wire [WIDTH-1:0] cam_d,

    input  wire             aclk,
    input  wire             aresetn,
    output wire             m_axis_tvalid,
    input  wire             m_axis_tready,
    output wire [WIDTH-1:0] m_axis_tdata,
    output wire             m_axis_tuser,
    output wire             m_axis_tlast,

    // On cam_pclk: a pixel has been lost since the reset.
    output reg overflow
);
  wire pixel_clk = RISING_EDGE ? cam_pclk : ~cam_pclk;
  wire valid, frame_start, line_end, full;
  wire [WIDTH-1:0] data;

  capture #(
      .WIDTH(WIDTH),
      .RISING_EDGE(RISING_EDGE)
  ) pins (
      .rst_n(aresetn),
      .cam_pclk(cam_pclk),
      .cam_fv(cam_fv),
      .cam_lv(cam_lv),
      .cam_d(cam_d),
      .px_valid(valid),
      .px_data(data),
      .px_sof(frame_start),
      .px_eol(line_end)
  );

  async_fifo #(
      .WIDTH(WIDTH + 2),
      .ADDRESS_BITS(FIFO_ADDRESS_BITS)
  ) crossing (
      .rst_n(aresetn),
      .write_clk(pixel_clk),
      .write(valid),
      .write_data({frame_start, line_end, data}),
      .full(full),
      .read_clk(aclk),
      .read_ready(m_axis_tready),
      .read_valid(m_axis_tvalid),
      .read_data({m_axis_tuser, m_axis_tlast, m_axis_tdata})
  );

  always @(posedge pixel_clk or negedge aresetn) begin
    if (!aresetn) overflow <= 1'b0;
    else if (valid && full) overflow <= 1'b1;
  end
endmodule

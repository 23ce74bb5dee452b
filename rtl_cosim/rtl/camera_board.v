// A whole camera on one clock input: it clocks, resets and programs an MT9T031, and writes its
// frames to a frame buffer.
module camera_board #(
    parameter ROM_FILE = "mt9t031_vga.hex"
) (
    input wire clk,  // 96 MHz
    input wire rst_n,

    output reg        cam_xclk,
    output wire       cam_reset_n,
    inout  wire       cam_scl,
    inout  wire       cam_sda,
    input  wire       cam_pclk,
    input  wire       cam_fv,
    input  wire       cam_lv,
    input  wire [9:0] cam_d,

    output wire        mem_write,
    output wire [21:0] mem_address,
    output wire [ 9:0] mem_data,

    output wire ready,
    output wire error
);
  // The sensor is held in reset for 256 clocks, with its own clock running.
  reg [8:0] since_reset;
  assign cam_reset_n = since_reset[8];

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      cam_xclk    <= 1'b0;
      since_reset <= 9'd0;
    end else begin
      cam_xclk <= !cam_xclk;
      if (!cam_reset_n) since_reset <= since_reset + 9'd1;
    end
  end

  wire scl_pull, sda_pull, setup_failed;
  assign cam_scl = scl_pull ? 1'b0 : 1'bz;
  assign cam_sda = sda_pull ? 1'b0 : 1'bz;

  i2c_setup #(
      .ROM_FILE(ROM_FILE),
      .DEVICE  (7'h5D)
  ) setup (
      .clk(clk),
      .rst_n(rst_n),
      .scl_pull(scl_pull),
      .sda_pull(sda_pull),
      .sda(cam_sda),
      .done(ready),
      .failed(setup_failed)
  );

  wire valid, frame_start, unused_line_end, overflow;
  wire [9:0] data;

  axis_capture #(
      .WIDTH(10),
      .FIFO_ADDRESS_BITS(4)
  ) video (
      .cam_pclk(cam_pclk),
      .cam_fv(cam_fv),
      .cam_lv(cam_lv),
      .cam_d(cam_d),
      .aclk(clk),
      .aresetn(rst_n),
      .m_axis_tvalid(valid),
      .m_axis_tready(1'b1),
      .m_axis_tdata(data),
      .m_axis_tuser(frame_start),
      .m_axis_tlast(unused_line_end),
      .overflow(overflow)
  );

  frame_writer #(
      .WIDTH(10)
  ) writer (
      .clk(clk),
      .rst_n(rst_n),
      .valid(valid),
      .data(data),
      .frame_start(frame_start),
      .mem_write(mem_write),
      .mem_address(mem_address),
      .mem_data(mem_data)
  );

  assign error = setup_failed || overflow;
endmodule

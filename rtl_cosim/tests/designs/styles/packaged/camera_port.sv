// Does nothing until it is enabled. Two pixels a word cross to a valid/ready port on another clock.
module camera_port import words::*; (
    input logic clk_i, input logic rstn_i, input logic dft_test_mode_i,
    input logic cfg_valid_i, input setting_t cfg_data_i,
    input logic cam_clk_i, input logic [11:0] cam_data_i, input logic cam_hsync_i, input logic cam_vsync_i,
    output pair_t data_rx_data_o, output logic data_rx_valid_o, input logic data_rx_ready_i
);
  setting_t setting;
  pair_t pair;
  logic armed, second, whole;

  always_ff @(posedge clk_i, negedge rstn_i)
    if (!rstn_i) setting <= '0;
    else if (cfg_valid_i) setting <= cfg_data_i;

  always_ff @(posedge cam_clk_i) begin
    armed <= setting.enable && setting.key == `KEY && (armed || !cam_vsync_i);
    second <= cam_hsync_i && !second;
    whole <= armed && cam_hsync_i && second;
    pair <= {16'(cam_data_i), pair[1]};
  end

  async_fifo #(.WIDTH(32), .ADDRESS_BITS(6)) crossing (
      .rst_n(rstn_i), .write_clk(cam_clk_i), .write(whole), .write_data(pair), .full(),
      .read_clk(clk_i), .read_ready(data_rx_ready_i), .read_valid(data_rx_valid_o),
      .read_data(data_rx_data_o));
endmodule

// Writes the top 8 bits to a memory once it has set the sensor up. Its I2C pins are outputs that
// float, and it has two synchronous resets.
module writer (
    input i_clk, input i_rstn_clk, input i_rstn_pclk, input i_cam_start,
    input i_pclk, input i_vsync, input i_href, input [7:0] i_pix_byte,
    output o_reset, output o_pwdn, output o_sioc, output o_siod,
    output reg o_pix_wr, output reg [18:0] o_pix_addr, output reg [7:0] o_pix_data
);
  wire scl_level, sda_level, done;
  reg started, capturing;
  always @(posedge i_clk) started <= i_rstn_clk && (started || i_cam_start);
  window_setup setup (.clk(i_clk), .rst_n(started), .sda(1'b0), .scl_level(scl_level),
                      .sda_level(sda_level), .done(done));
  assign o_sioc = scl_level ? 1'bz : 1'b0;
  assign o_siod = sda_level ? 1'bz : 1'b0;
  assign o_reset = 1;
  assign o_pwdn = 0;

  always @(posedge i_pclk) begin
    capturing <= i_rstn_pclk && done && (capturing || !i_vsync);
    o_pix_wr <= capturing && i_href;
    o_pix_addr <= i_vsync ? o_pix_addr + o_pix_wr : 0;
    o_pix_data <= i_pix_byte;
  end
endmodule

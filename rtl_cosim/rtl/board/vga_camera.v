// A whole camera board: an MT9T031 in, a colour picture on a VGA monitor out.
//
//   cam_pclk    48 MHz   capture -> demosaic -> colour_matrix -> FIFO
//   clk        100 MHz   FIFO -> frame_buffer <-> sdram_controller; frame_buffer -> FIFO; I2C
//   vga_clk     25 MHz   FIFO -> vga_output
module vga_camera #(
    // The ROM must give the sensor a window of this size.
    parameter WIDTH = 640,
    parameter HEIGHT = 480,
    parameter ROM_FILE = "mt9t031_vga.hex",
    // How long the board stays in reset once its PLL has locked: a power of two, at 100 MHz.
    parameter RESET_CLOCKS = 256
) (
    input wire clock_50,
    input wire reset_n,

    output wire       cam_xclk,
    output wire       cam_reset_n,
    inout  wire       cam_scl,
    inout  wire       cam_sda,
    input  wire       cam_pclk,
    input  wire       cam_fv,
    input  wire       cam_lv,
    input  wire [9:0] cam_d,

    output wire        dram_clk,
    output wire        dram_cke,
    output wire        dram_cs_n,
    output wire        dram_ras_n,
    output wire        dram_cas_n,
    output wire        dram_we_n,
    output wire [ 1:0] dram_ba,
    output wire [12:0] dram_addr,
    output wire [ 1:0] dram_dqm,
    inout  wire [15:0] dram_dq,

    output wire       vga_clk,
    output wire       vga_hs,
    output wire       vga_vs,
    output wire       vga_blank_n,
    output wire [4:0] vga_r,
    output wire [5:0] vga_g,
    output wire [4:0] vga_b,

    // The sensor did not answer, or a FIFO ran over or dry.
    output wire led_error
);
  wire clk, locked;
  board_pll pll (
      .clock_50(clock_50),
      .clk(clk),
      .dram_clk(dram_clk),
      .vga_clk(vga_clk),
      .cam_xclk(cam_xclk),
      .locked(locked)
  );

  wire rst_n, vga_rst_n, pixel_rst_n, set_up;
  wire pixel_clk = ~cam_pclk;
  reset_timer #(.CLOCKS(RESET_CLOCKS)) main_reset (.clk(clk), .go(reset_n && locked), .rst_n(rst_n));
  reset_timer vga_reset (.clk(vga_clk), .go(rst_n), .rst_n(vga_rst_n));
  // Until it is set up, the sensor's frames have another size.
  reset_timer pixel_reset (.clk(pixel_clk), .go(set_up), .rst_n(pixel_rst_n));
  assign cam_reset_n = rst_n;

  wire scl_pull, sda_pull, setup_failed;
  assign cam_scl = scl_pull ? 1'b0 : 1'bz;
  assign cam_sda = sda_pull ? 1'b0 : 1'bz;
  i2c_setup #(
      .ROM_FILE(ROM_FILE)
  ) setup (
      .clk(clk),
      .rst_n(rst_n),
      .scl_pull(scl_pull),
      .sda_pull(sda_pull),
      .sda(cam_sda),
      .done(set_up),
      .failed(setup_failed)
  );

  wire raw_valid, raw_first, raw_line_end;
  wire [9:0] raw;
  capture #(
      .WIDTH(10)
  ) pins (
      .rst_n(pixel_rst_n),
      .cam_pclk(cam_pclk),
      .cam_fv(cam_fv),
      .cam_lv(cam_lv),
      .cam_d(cam_d),
      .px_valid(raw_valid),
      .px_data(raw),
      .px_sof(raw_first),
      .px_eol(raw_line_end)
  );

  wire rgb_valid, rgb_first;
  wire [29:0] rgb;
  demosaic #(
      .WIDTH(WIDTH)
  ) colours (
      .clk(pixel_clk),
      .raw_valid(raw_valid),
      .raw_first(raw_first),
      .raw_line_end(raw_line_end),
      .raw(raw),
      .rgb_valid(rgb_valid),
      .rgb_first(rgb_first),
      .rgb(rgb)
  );

  wire pixel_valid, pixel_first;
  wire [15:0] pixel;
  colour_matrix correction (
      .clk(pixel_clk),
      .rgb_valid(rgb_valid),
      .rgb_first(rgb_first),
      .rgb(rgb),
      .pixel_valid(pixel_valid),
      .pixel_first(pixel_first),
      .pixel(pixel)
  );

  // It holds what arrives while a line is read for the monitor.
  wire camera_full, in_valid, in_ready, in_first;
  wire [15:0] in_pixel;
  async_fifo #(
      .WIDTH(17),
      .ADDRESS_BITS($clog2(WIDTH))
  ) from_camera (
      .rst_n(pixel_rst_n),
      .write_clk(pixel_clk),
      .write(pixel_valid),
      .write_data({pixel_first, pixel}),
      .full(camera_full),
      .read_clk(clk),
      .read_ready(in_ready),
      .read_valid(in_valid),
      .read_data({in_first, in_pixel})
  );

  wire request, write, accept, read_valid, line_toggle, first_line, has_frame;
  wire [23:0] address;
  wire [15:0] read_data;
  frame_buffer #(
      .WIDTH (WIDTH),
      .HEIGHT(HEIGHT)
  ) buffers (
      .clk(clk),
      .rst_n(rst_n),
      .in_valid(in_valid),
      .in_first(in_first),
      .in_ready(in_ready),
      .line_toggle(line_toggle),
      .first_line(first_line),
      .has_frame(has_frame),
      .request(request),
      .write(write),
      .address(address),
      .accept(accept)
  );

  sdram_controller memory (
      .clk(clk),
      .rst_n(rst_n),
      .request(request),
      .write(write),
      .address(address),
      .write_data(in_pixel),
      .accept(accept),
      .read_valid(read_valid),
      .read_data(read_data),
      .cke(dram_cke),
      .command({dram_cs_n, dram_ras_n, dram_cas_n, dram_we_n}),
      .ba(dram_ba),
      .a(dram_addr),
      .dqm(dram_dqm),
      .dq(dram_dq)
  );

  // It holds the line that is being shown, and the next.
  wire unused_full, out_valid, out_ready;
  wire [15:0] out_pixel;
  async_fifo #(
      .WIDTH(16),
      .ADDRESS_BITS($clog2(WIDTH) + 1)
  ) to_monitor (
      .rst_n(rst_n),
      .write_clk(clk),
      .write(read_valid),
      .write_data(has_frame ? read_data : 16'd0),
      .full(unused_full),
      .read_clk(vga_clk),
      .read_ready(out_ready),
      .read_valid(out_valid),
      .read_data(out_pixel)
  );

  vga_output #(
      .WIDTH (WIDTH),
      .HEIGHT(HEIGHT)
  ) monitor (
      .clk(vga_clk),
      .rst_n(vga_rst_n),
      .line_toggle(line_toggle),
      .first_line(first_line),
      .pixel_ready(out_ready),
      .pixel(out_pixel),
      .hsync_n(vga_hs),
      .vsync_n(vga_vs),
      .blank_n(vga_blank_n),
      .rgb({vga_r, vga_g, vga_b})
  );

  assign led_error = setup_failed || (pixel_valid && camera_full) || (out_ready && !out_valid);
endmodule

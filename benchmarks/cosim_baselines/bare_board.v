// The reference board at 640 x 480, for Verilator alone. The PLL's clocks come from outside, the
// SDRAM's data pins are two ports, and SDA is held low, which acknowledges every byte.
module bare_board (
    input wire clock_50, clk, dram_clk, vga_clk, cam_xclk, reset_n,
    input wire cam_pclk, cam_fv, cam_lv,
    input wire [9:0] cam_d,
    output wire [3:0] dram_command,  // CS#, RAS#, CAS#, WE#
    output wire [1:0] dram_ba,
    output wire [12:0] dram_addr,
    output wire [15:0] dram_written,
    input wire dram_drives,
    input wire [15:0] dram_read,
    output wire vga_hs, vga_vs, vga_blank_n, led_error,
    output wire [15:0] vga_rgb
);
  wire scl, sda = 1'b0;
  wire [15:0] dq = dram_drives ? dram_read : 16'bz;
  assign dram_written = dq;

  vga_camera board (
      .clock_50, .reset_n, .cam_xclk(), .cam_reset_n(), .cam_scl(scl), .cam_sda(sda), .cam_pclk,
      .cam_fv, .cam_lv, .cam_d, .dram_clk(), .dram_cke(), .dram_cs_n(dram_command[3]),
      .dram_ras_n(dram_command[2]), .dram_cas_n(dram_command[1]), .dram_we_n(dram_command[0]),
      .dram_ba, .dram_addr, .dram_dqm(), .dram_dq(dq), .vga_clk(), .vga_hs, .vga_vs, .vga_blank_n,
      .vga_r(vga_rgb[15:11]), .vga_g(vga_rgb[10:5]), .vga_b(vga_rgb[4:0]), .led_error
  );
endmodule

module board_pll (
    input wire clock_50,
    output wire clk, dram_clk, vga_clk, cam_xclk, locked
);
  assign {clk, dram_clk, vga_clk} = {bare_board.clk, bare_board.dram_clk, bare_board.vga_clk};
  assign {cam_xclk, locked} = {bare_board.cam_xclk, 1'b1};
endmodule

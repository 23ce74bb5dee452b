// What Quartus and Vivado build, and Verilator refuses or runs in another order. Each register
// that is set with = has a twin that is set with <=, and the design stops if the two differ.
`define ONE 1'b11
module lenient (input cam_pclk, cam_fv, cam_lv, input [9:0] cam_d, inout scl, sda,
                output px_valid, output [9:0] px_data, output usb,);
  wire [9:0] first;
  reg early;
  stage #(.WIDTH(10),) (.clk(cam_pclk), .d(cam_d), .q(first),);
  stage #(10) first (cam_pclk, first, px_data);
  stage #(1) valid (cam_pclk, early, px_valid);
  always @(posedge cam_pclk) early = cam_fv && cam_lv && `ONE;

  reg [3:0] count = 0, count_twin = 0, seen = 0, seen_twin = 0, doubled = 0, doubled_twin = 0;
  reg [3:0] memory[0:1], memory_twin[0:1];
  reg carry, carry_twin;
  always @(posedge cam_pclk) begin
    if (!cam_fv) count = 0;
    else {carry, count} = count + 5'd1;
    count[3] = count[3] ^ cam_d[0];
    doubled = count << 1;
    memory[cam_d[1]] = count;
  end
  wire [4:0] sum = cam_fv ? count_twin + 5'd1 : {carry_twin, 4'd0};
  wire [3:0] next = sum[3:0] ^ {cam_d[0], 3'd0};
  always @(posedge cam_pclk) begin
    {carry_twin, count_twin, doubled_twin} <= {sum[4], next, next << 1};
    memory_twin[cam_d[1]] <= next;
  end
  always @(posedge cam_pclk) begin
    seen <= count + doubled + memory[0] + carry;
    seen_twin <= count_twin + doubled_twin + memory_twin[0] + carry_twin;
    if (seen != seen_twin) $stop;
  end

  // The scenario's writes get through only if both lines are let go.
  reg [1:0] pads = 2'bzz;
  tri1 [1:0] line;
  assign scl = pads[0];
  assign sda = pads[1];
  always @(posedge cam_pclk) if (count > 15) pads[0] <= 0; else pads <= 'bz;
  reg [1:0] pulls = 2'bz0;
  reg low = 1;
  assign line = pulls;
  always @(posedge cam_pclk) begin
    if (line != {1'b1, !low}) $stop;
    if (cam_lv) {low, pulls[0]} <= {cam_d[2], cam_d[2] ? 1'b0 : 1'bz};
  end

  wire [7:0] status;
  processor #(.SPEED("fast")) cpu (.clk(cam_pclk), .pixel(px_data), .status(status));
  defparam cpu.CACHE = 1;
  bridge bridge (status, usb); squarer squarer (cam_pclk, cam_d[3:0]); never_reset never_reset (cam_pclk, 1'b1, 20 * 3);
endmodule

module stage #(parameter WIDTH = 1) (input clk, input [WIDTH-1:0] d, output [WIDTH-1:0] q);
  reg [WIDTH-1:0] q;
  always @(posedge clk) q = d;
endmodule

module bridge (input [7:0] status, output usb);
  assign usb = = status[0];
endmodule

// A megafunction's names, in capitals.
module squarer (input clk, input [3:0] d);
  wire [7:0] square;
  LPM_MULT #(.LPM_WIDTHA(4), .lpm_widthb(4)) mult (.DataA(d), .datab(d), .RESULT(square));
  defparam mult.LPM_WIDTHP = 8;
  always @(posedge clk) if (square != 8'(d) * d) $stop;
endmodule

// Its reset is tied off, so its registers power up with their reset values, unless they have their own.
module never_reset (input clk, rst_n, input [7:0] given);
  reg [7:0] limit, own = 3;
  reg idle;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin limit <= given; own <= 5; end
    else if (limit != 60 || own != 3 || !idle) $stop;
  always @(posedge clk or negedge rst_n) if (!rst_n) idle <= 1; else idle <= idle && own == 3;
endmodule

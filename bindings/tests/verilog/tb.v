// Every part, each on a bench that follows PART.script, if there is one, and logs to PART.log.
// A script's lines are a letter and two decimal numbers; see simulator.h, which also writes the two
// included files.
`timescale 1ns / 1ps
// verilator lint_off ZERODLY

module bench #(
    parameter PART = 0, NAME = "", DEVICE = 0, ADDRESS_BYTES = 1, CAPTURES_ON_RISE = 0
) (output reg busy = 1);
  // Nanoseconds, unlike the modules' own unit.
  real half_period = 0, jitter = 0;
  reg xclk = 0, rst_n = 0, oe_n = 0;
  integer dice = 1;
  always begin
    wait (half_period > 0);
    dice = (dice * 75 + 74) % 65537;
    #(half_period + jitter * (dice / 32768.0 - 1)) xclk = !xclk;
  end

  reg scl_pull = 0, sda_pull = 0;
  tri1 scl, sda;
  assign scl = scl_pull ? 1'b0 : 1'bz;
  assign sda = sda_pull ? 1'b0 : 1'bz;

  // The pull-up tells a floating FV from a low one.
  tri1 fv;
  wire pclk, lv;
  wire [11:0] d;
  wire [4:0] p, n;
  `define PINS .extclk(xclk), .reset_bar(rst_n), .sclk(scl), .sdata(sda), .pixclk(pclk), \
      .frame_valid(fv), .line_valid(lv)
  generate
    `include "cameras.vh"
  endgenerate

  integer log, clocks = 0;
  reg logging = 0, logging_lanes = 0, was_fv = 0;
  reg [13:0] captured = 0;
  wire capture_clock = CAPTURES_ON_RISE ? pclk : !pclk;
  always @(posedge capture_clock) begin
    clocks <= clocks + 1;
    captured <= {fv, lv, d};
    was_fv <= fv;
    if (logging && fv && !was_fv) $fdisplay(log, "start %0d", $time);
    if (logging && fv) $fdisplay(log, "%0s %0d", lv ? "pixel" : "blank", d);
  end
  always @(negedge capture_clock) begin
    if (logging && {fv, lv, d} !== captured) $fdisplay(log, "early 1");
  end
  wire lane_clock = p[4];
  always @(posedge lane_clock or negedge lane_clock) begin
    if (logging_lanes) $fdisplay(log, "lanes %0d", n == ~p ? p : 0);
  end

  // The runner's own bit timing.
  reg [8:0] sensed;
  task shift(input [8:0] bits);
    integer i;
    for (i = 8; i >= 0; i = i - 1) begin
      #650 sda_pull = !bits[i];
      #650 scl_pull = 0;
      #1200 sensed[i] = sda;
      scl_pull = 1;
    end
  endtask
  task address_register(input [15:0] address);
    begin
      #650 sda_pull = 1;
      #1200 scl_pull = 1;
      shift({device, 2'b01});
      if (sensed[0]) $fdisplay(log, "refused 1");
      if (ADDRESS_BYTES == 2) shift({address[15:8], 1'b1});
      shift({address[7:0], 1'b1});
    end
  endtask
  task stop;
    begin
      #650 sda_pull = 1;
      #650 scl_pull = 0;
      #1200 sda_pull = 0;
      #650;
    end
  endtask

  wire [6:0] device = DEVICE[6:0];
  integer script, a, b, first;
  reg [7:0] command, high;
  initial begin
    script = $fopen({NAME, ".script"}, "r");
    if (script != 0) begin
      log = $fopen({NAME, ".log"}, "w");
      while ($fscanf(script, " %c %d %d", command, a, b) == 3) begin
        case (command)
          "k": begin
            half_period = a / 1000.0;
            jitter = b / 1000.0;
          end
          "p": {rst_n, oe_n} = {a[0], b[0]};
          "t": begin
            first = clocks;
            #(a) if (b != 0) $fdisplay(log, "clocks %0d\nfv %0d", clocks - first, fv);
          end
          "w": begin
            address_register(a[15:0]);
            shift({b[15:8], 1'b1});
            shift({b[7:0], 1'b1});
            stop;
          end
          "r": begin
            address_register(a[15:0]);
            #1300 scl_pull = 0;
            #1200 sda_pull = 1;
            #1200 scl_pull = 1;
            shift({device, 2'b11});
            shift(9'h1FE);
            high = sensed[8:1];
            shift(9'h1FF);
            $fdisplay(log, "read %0d", {high, sensed[8:1]});
            stop;
          end
          default: begin
            wait (!fv);
            @(posedge fv) {logging, logging_lanes} = 2'b11;
            @(negedge fv) logging = 0;
          end
        endcase
      end
      logging_lanes = 0;
      $fclose(log);
    end
    half_period = 0;
    busy = 0;
  end
endmodule

module tb;
  `include "benches.vh"
  initial begin
    #1 wait (busy == 0);
    $finish;
  end
  initial begin
    repeat (200) #1000000;
    $fatal(1, "a bench is stuck");
  end
endmodule

// Stand-in for the Altera PLL. Its outputs are timed from `inclk0_input_frequency`, which is the
// input's period in picoseconds, and begin at the input's first rising edge.
`timescale 1ps / 1ps
module altpll #(
    parameter inclk0_input_frequency = 20000,
    parameter width_clock = 6,
    parameter width_phasecounterselect = 4,
    /* verilator lint_off UNUSEDPARAM */
    parameter clk0_multiply_by = 1, clk0_divide_by = 1, clk0_duty_cycle = 50, clk0_phase_shift = "0",
    parameter clk1_multiply_by = 1, clk1_divide_by = 1, clk1_duty_cycle = 50, clk1_phase_shift = "0",
    parameter clk2_multiply_by = 1, clk2_divide_by = 1, clk2_duty_cycle = 50, clk2_phase_shift = "0",
    parameter clk3_multiply_by = 1, clk3_divide_by = 1, clk3_duty_cycle = 50, clk3_phase_shift = "0",
    parameter clk4_multiply_by = 1, clk4_divide_by = 1, clk4_duty_cycle = 50, clk4_phase_shift = "0",
    parameter clk5_multiply_by = 1, clk5_divide_by = 1, clk5_duty_cycle = 50, clk5_phase_shift = "0",
    parameter bandwidth = "", bandwidth_type = "", compensate_clock = "", down_spread = "",
    parameter gate_lock_counter = "", gate_lock_signal = "", inclk1_input_frequency = "",
    parameter intended_device_family = "", invalid_lock_multiplier = "", lpm_hint = "",
    parameter lpm_type = "", operation_mode = "", pll_type = "", primary_clock = "",
    parameter self_reset_on_gated_loss_lock = "", self_reset_on_loss_lock = "",
    parameter spread_frequency = "", switch_over_type = "", using_fbmimicbidir_port = "",
    parameter valid_lock_multiplier = "", clk0_time_delay = "", clk1_time_delay = "",
    parameter clk2_time_delay = "", clk3_time_delay = "", clk4_time_delay = "",
    parameter clk5_time_delay = "", port_activeclock = "", port_areset = "", port_clkbad0 = "",
    parameter port_clkbad1 = "", port_clkloss = "", port_clkswitch = "", port_configupdate = "",
    parameter port_enable0 = "", port_enable1 = "", port_fbin = "", port_fbout = "",
    parameter port_inclk0 = "", port_inclk1 = "", port_locked = "", port_pfdena = "",
    parameter port_phasecounterselect = "", port_phasedone = "", port_phasestep = "",
    parameter port_phaseupdown = "", port_pllena = "", port_scanaclr = "", port_scanclk = "",
    parameter port_scanclkena = "", port_scandata = "", port_scandataout = "", port_scandone = "",
    parameter port_scanread = "", port_scanwrite = "", port_sclkout0 = "", port_sclkout1 = "",
    parameter port_clk0 = "", port_clk1 = "", port_clk2 = "", port_clk3 = "", port_clk4 = "",
    parameter port_clk5 = "", port_clk6 = "", port_clk7 = "", port_clk8 = "", port_clk9 = "",
    parameter port_clkena0 = "", port_clkena1 = "", port_clkena2 = "", port_clkena3 = "",
    parameter port_clkena4 = "", port_clkena5 = "", port_extclk0 = "", port_extclk1 = "",
    parameter port_extclk2 = "", port_extclk3 = "", port_extclkena0 = "", port_extclkena1 = "",
    parameter port_extclkena2 = "", port_extclkena3 = ""
    /* verilator lint_on UNUSEDPARAM */
) (
    input  tri0 areset,
    output wire [width_clock-1:0] clk,
    output reg  locked,
    // Of the inputs below, only inclk[0] is modelled.
    /* verilator lint_off UNUSEDSIGNAL */
    input  wire [1:0] inclk,
    input  wire [5:0] clkena,
    input  wire [3:0] extclkena,
    input  wire [width_phasecounterselect-1:0] phasecounterselect,
    input  wire clkswitch, configupdate, fbin, fbmimicbidir, pfdena, phasestep, phaseupdown, pllena,
    input  wire scanaclr, scanclk, scanclkena, scandata, scanread, scanwrite,
    /* verilator lint_on UNUSEDSIGNAL */
    output wire [3:0] extclk,
    output wire [1:0] clkbad,
    output wire activeclock, clkloss, enable0, enable1, fbout, fref, icdrclk, phasedone,
    output wire scandataout, scandone, sclkout0, sclkout1, vcooverrange, vcounderrange
);
  // Inlined, its delays would count in the time unit of the module around it.
  /* verilator no_inline_module */
  localparam LOCK_CYCLES = 8;

  integer cycles = 0;
  initial locked = 1'b0;
  always @(posedge inclk[0] or posedge areset) begin
    if (areset) begin
      cycles <= 0;
      locked <= 1'b0;
    end else begin
      if (!locked) cycles <= cycles + 1;
      locked <= locked || cycles == LOCK_CYCLES;
    end
  end

  // The phase shift is a string of digits, in picoseconds.
  function automatic real number_in(input [127:0] text);
    number_in = 0;
    for (int i = 15; i >= 0; i--) begin
      if (text[8*i+:8] >= "0" && text[8*i+:8] <= "9") number_in = 10 * number_in + text[8*i+:4];
    end
    for (int i = 15; i >= 0; i--) if (text[8*i+:8] == "-") number_in = -number_in;
  endfunction

  genvar n;
  generate
    for (n = 0; n < width_clock; n = n + 1) begin : each
`define VSENSOR_PLL(what) \
    (n == 0 ? clk0_``what : n == 1 ? clk1_``what : n == 2 ? clk2_``what \
     : n == 3 ? clk3_``what : n == 4 ? clk4_``what : clk5_``what)
      /* verilator lint_off WIDTH */
      localparam real PERIOD =
          1.0 * inclk0_input_frequency * `VSENSOR_PLL(divide_by) / `VSENSOR_PLL(multiply_by);
      localparam real HIGH = PERIOD * `VSENSOR_PLL(duty_cycle) / 100;
      localparam [127:0] SHIFT = `VSENSOR_PLL(phase_shift);
      localparam UNUSED = n == 0 ? port_clk0 == "PORT_UNUSED" : n == 1 ? port_clk1 == "PORT_UNUSED"
          : n == 2 ? port_clk2 == "PORT_UNUSED" : n == 3 ? port_clk3 == "PORT_UNUSED"
          : n == 4 ? port_clk4 == "PORT_UNUSED" : n > 5 || port_clk5 == "PORT_UNUSED";
      /* verilator lint_on WIDTH */
`undef VSENSOR_PLL
      reg level = 1'b0;
      real origin;
      longint period = 0;

      // Each edge is placed from the origin, so that rounding does not add up.
      initial begin
        @(posedge inclk[0]);
        origin = $realtime + number_in(SHIFT);
        while (origin <= $realtime) origin += PERIOD;
        while (!UNUSED) begin
          #(longint'(origin + period * PERIOD) - $time) level = !areset;
          #(longint'(origin + period * PERIOD + HIGH) - $time) level = 1'b0;
          period++;
        end
      end
      assign clk[n] = level;
    end
  endgenerate

  assign {extclk, clkbad, activeclock, clkloss, enable0, enable1, fbout, fref, icdrclk} = '0;
  assign {phasedone, scandataout, scandone, sclkout0, sclkout1, vcooverrange, vcounderrange} = '0;
endmodule

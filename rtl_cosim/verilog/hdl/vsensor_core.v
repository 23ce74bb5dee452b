// What the vsensor_<part> modules share; not for use on its own. The sensor lives in a library,
// which hands over a run of pixel clocks at a time. Icarus reaches it by VPI and needs only
// Verilog-2005; other simulators use DPI-C.
`timescale 1ps / 1ps

// Clocks are made by blocking assignments and data by nonblocking ones, so that a flip-flop on the
// launch edge sees the old data. Several processes call the library and take its answer.
// verilator lint_off BLKSEQ
// verilator lint_off MULTIDRIVEN
// verilator lint_off SYNCASYNCNET
// verilator lint_off UNUSED
// verilator lint_off WIDTH
module vsensor_core #(
    parameter PART = "",
    parameter BITS = 12,
    parameter SCENE = "",
    parameter SEED = 1,
    parameter NOISE = 1,
    parameter OPTIONS = "",
    parameter SAVE = ""
) (
    input  wire            extclk,
    input  wire [     4:0] inputs,       // In the order of the part's table.
    input  wire            sclk,
    input  wire            sdata,
    output reg             sdata_pull = 0,
    output wire            pixclk,
    output wire            frame_valid,
    output wire            line_valid,
    output wire [BITS-1:0] dout,
    output wire            signal0,
    output wire            signal1,
    output wire [     4:0] lanes_p,      // The clock lane is the highest.
    output wire [     4:0] lanes_n
);
  // Version 5.006 would scale an inlined module's delays by its parent's time unit.
  /* verilator no_inline_module */

  // These numbers are the library's too (rtl_cosim/verilog/protocol.h).
  localparam WORDS = 4096;
  localparam ASK_RUN = 0, ASK_PINS = 1, ASK_EDGE = 2, ASK_STOPPED = 3, ASK_UNCONNECTED = 4;
  localparam IDLE = 0, PAUSE = 1, DIRECT = 2, TIMED = 3, STEPS = 4;
  localparam MODE = 0, COUNT = 1, WORD_COUNT = 2, HALVES = 3, STEADY_DOUT = 4, FIRST_TIME = 5,
      SECOND_TIME = 6, FRACTION = 7, LEVELS = 8, PULL = 9, DUE_EDGE = 10, WATCH = 11, MESSAGES = 12,
      FAILED = 13, REPLY_SIZE = 14;

`ifdef __ICARUS__
  localparam UNCONNECTED = 1'bz, SETTLING_PS = 1;
  reg [8*4096-1:0] name, scene, seed, noise, options, save, message;
  reg [63:0] reply[0:REPLY_SIZE-1];
  reg [31:0] words[0:WORDS-1];
  `define VSENSOR_CALL(task_name) $task_name
`else
`ifdef VERILATOR
  // With two states, an open input is one that stays where its pull-up put it.
  localparam UNCONNECTED = 1'b1, SETTLING_PS = 200000;
`else
  localparam UNCONNECTED = 1'bz, SETTLING_PS = 1;
`endif
  string name, scene, seed, noise, options, save, message;
  longint reply[0:REPLY_SIZE-1];
  int words[0:WORDS-1];
  `define VSENSOR_CALL(task_name) task_name

  import "DPI-C" function void vsensor_open(
    input string name, input string part, input string scene, input string seed,
    input string noise, input string options, input string save, output int id);
  import "DPI-C" function void vsensor_ask(
    input int id, input int question, input longint now, input int edges, input int played,
    input int high_pins, input int low_pins, output longint reply[0:REPLY_SIZE-1]);
  import "DPI-C" function void vsensor_words(input int id, output int words[0:WORDS-1]);
  import "DPI-C" function void vsensor_message(input int id, output string message);
`endif

  integer id = 0;
  wire [6:0] pins = {sdata, sclk, inputs};
  reg unconnected = 0;

  // EXTCLK's rising edges, the next that the library wants to hear of, and how long a gap in them
  // means that the clock has stopped.
  reg [31:0] edges = 0, due_edge = 0, edges_watched = 0;
  reg [63:0] watch = 0;

  // The run being played. An input cuts it short by clearing `count`.
  reg [31:0] count = 0, played = 0, step = 0, fraction = 0, remainder = 0;
  reg [63:0] first_time = 0, second_time = 0;
  reg first_half = 0, second_half = 0, has_row = 0, carry = 0;

  reg clock = 0;
  reg [BITS-1:0] data = 0;
  reg [5:0] lanes = 0;
  // From the top: floating signals, DOUT, FV and LV, and PIXCLK; then the signals, LV and FV.
  reg [8:0] levels = 0, next_levels = 0;
  event levels_changed;

  assign pixclk = levels[4] ? 1'bz : clock;
  assign frame_valid = levels[5] ? 1'bz : levels[0];
  assign line_valid = levels[5] ? 1'bz : levels[1];
  assign dout = levels[6] ? {BITS{1'bz}} : data;
  assign signal0 = levels[7] ? 1'bz : levels[2];
  assign signal1 = levels[8] ? 1'bz : levels[3];
  assign lanes_p = lanes[4:0];
  assign lanes_n = ~lanes[4:0] & {5{lanes[5]}};

  always @(levels_changed) levels <= next_levels;

  task open;
    begin
      if (!$value$plusargs("vsensor_scene=%s", scene)) scene = SCENE;
      if (!$value$plusargs("vsensor_seed=%s", seed)) $sformat(seed, "%0d", SEED);
      if (!$value$plusargs("vsensor_noise=%s", noise)) $sformat(noise, "%0d", NOISE);
      if (!$value$plusargs("vsensor_options=%s", options)) options = OPTIONS;
      if (!$value$plusargs("vsensor_save=%s", save)) save = SAVE;
      $sformat(name, "%m");
      `VSENSOR_CALL(vsensor_open)(name, PART, scene, seed, noise, options, save, id);
    end
  endtask

  task ask(input integer question);
    reg [31:0] high_pins, low_pins;
    integer i;
    begin
      if (id == 0) open;
      high_pins = 0;
      low_pins  = 0;
      for (i = 0; i < 7 && question == ASK_PINS; i = i + 1) begin
        high_pins[i] = pins[i] === 1'b1;
        low_pins[i]  = pins[i] === 1'b0;
      end
      `VSENSOR_CALL(vsensor_ask)(id, question, $time, edges, played, high_pins, low_pins, reply);
      count = reply[COUNT];
      due_edge = reply[DUE_EDGE];
      watch = reply[WATCH];
      sdata_pull = reply[PULL];
      if (next_levels != reply[LEVELS]) begin
        next_levels = reply[LEVELS];
        ->levels_changed;
      end
      for (i = 0; i < reply[MESSAGES]; i = i + 1) begin
        `VSENSOR_CALL(vsensor_message)(id, message);
        $display("%0s", message);
      end
      if (reply[FAILED] != 0) $fatal(1, "vsensor cannot go on");
    end
  endtask

  // Inputs that are still settling at time 0 make no edges.
  initial begin
    open;
    #1 ask(ASK_PINS);
    #(SETTLING_PS) if (edges <= 1 && extclk === UNCONNECTED) begin
      ask(ASK_UNCONNECTED);
      unconnected = 1;
    end
  end

  always begin
    @(pins);
    ask(ASK_PINS);
  end

  always @(posedge extclk) begin
    edges <= edges + 1;
    if (edges == due_edge) ask(ASK_EDGE);
  end

  always begin
    wait (watch != 0);
    edges_watched = edges;
    #(watch) if (edges == edges_watched) ask(ASK_STOPPED);
  end

  // Each pass begins as a cycle is launched.
  always begin
    ask(ASK_RUN);
    played = 0;
    {second_half, first_half} = reply[HALVES];
    has_row = reply[WORD_COUNT] != 0;
    if (has_row) `VSENSOR_CALL(vsensor_words)(id, words);
    else if (count != 0) data <= reply[STEADY_DOUT];
    first_time = reply[FIRST_TIME];
    second_time = reply[SECOND_TIME];
    fraction = reply[FRACTION];
    remainder = 0;

    case (reply[MODE])
      IDLE: @(posedge extclk or posedge unconnected);
      PAUSE: #(first_time);
      // PIXCLK is EXTCLK, edge for edge.
      DIRECT:
      while (played < count) begin
        clock = first_half;
        if (has_row) data <= words[played];
        played = played + 1;
        @(negedge extclk) clock = second_half;
        @(posedge extclk);
      end
      // PIXCLK is divided or comes from the PLL. A period is a whole time and a fraction.
      TIMED:
      while (played < count) begin
        clock = first_half;
        if (has_row) data <= words[played];
        played = played + 1;
        #(first_time) clock = second_half;
        {carry, remainder} = remainder + fraction;
        #(second_time + carry);
      end
      // Pairs of words: {begins a cycle, lanes, PIXCLK, DOUT} and how long that lasts.
      default:
      for (step = 0; played < count || !words[step][23]; step = step + 2) begin
        played = played + words[step][23];
        clock = words[step][16];
        data  <= words[step][15:0];
        lanes <= words[step][22:17];
        #(words[step+1]);
      end
    endcase
  end
endmodule
`undef VSENSOR_CALL
`resetall

// Generated designs must do the same on the fast path, on the plain path and in Icarus.
// --gtest_random_seed=N tries other designs.

#include <fmt/core.h>

#include <algorithm>

#include "rtl_cosim/build/data_paths.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/build/library.h"
#include "rtl_cosim/tests/designs/design_bench.h"
#include "rtl_cosim/tests/designs/random_blocks.h"

namespace vsensor::testing {
namespace {

// Each kind of block, with each edge.
constexpr int kBlocksToRun = 26;

unsigned block_seed() { return GTEST_FLAG_GET(random_seed); }

// It passes the pixels on, and logs its inputs and its blocks' outputs at each edge of pclk.
constexpr char kBlocksTop[] = R"(`timescale 1ns/1ps
module blocks (input pclk, sys, rst_n, fv, lv, input [9:0] d, output reg valid, output reg [9:0] data);
  always @(negedge pclk) {{valid, data}} <= {{fv && lv, d}};
  wire [{top_bit}:0] q;
  {instances}
  integer log;
  initial log = $fopen("edges.log", "w");
  always @(posedge pclk or negedge pclk)
    $fdisplay(log, "%0.0f %b %b %b %0d %h", $realtime * 1000, pclk, rst_n, lv, d, rst_n ? q : 0);
  always @(posedge rst_n) begin : note_release
    integer file;
    file = $fopen("release.log", "w");
    $fdisplay(file, "%0.0f", $realtime * 1000);
    $fclose(file);
  end
endmodule
)";

// Plays a log's inputs again. What an edge saw was launched just after the edge before it.
constexpr char kBlocksBench[] = R"(`timescale 1ps/1ps
module bench;
  reg pclk = 0, sys = 0, rst_n = 0, lv = 0, level, unused, next_lv;
  reg [9:0] d = 0, next_d;
  reg [1023:0] q;
  reg [63:0] at, released;
  integer edges, file;
  blocks blocks (pclk, sys, rst_n, 1'b0, lv, d, , );
  initial #25000 forever begin sys = !sys; #12500; end
  initial begin
    file = $fopen("release.in", "r");
    if ($fscanf(file, "%d", released) == 1) #(released + 2) rst_n = 1;
  end
  initial begin
    edges = $fopen("edges.in", "r");
    while ($fscanf(edges, "%d %b %b %b %d %h", at, level, unused, next_lv, next_d, q) == 6) begin
      if (at > $time) #1 {lv, d} = {next_lv, next_d};
      #(at - $time) pclk = level;
    end
    #1 $finish;
  end
endmodule
)";

// A crystal whose period is no whole number of picoseconds, a PLL that is reset once, an unrelated
// clock, an SDRAM, and an EXTCLK and a tap clock of its own making. Each clock folds the time and
// what it sees into a sum. No clock is read as data, so idle edges can be left out.
constexpr char kBoardTop[] = R"(`timescale 1ns/1ps
module blocks (input crystal, sys, rst_n, pll_reset, pclk, fv, lv, input [9:0] d, output xclk, tap_clock,
               output reg valid, output reg [9:0] data, output dram_clk, dram_cke, dram_cs_n,
               dram_ras_n, dram_cas_n, dram_we_n, output [1:0] dram_ba, dram_dqm,
               output [12:0] dram_addr, inout [15:0] dram_dq);
  wire read_valid;
  wire [4:0] clocks;
  altpll #(.inclk0_input_frequency(37037), .width_clock(5), .clk0_multiply_by(100),
           .clk0_divide_by(27), .clk1_multiply_by(100), .clk1_divide_by(27),
           .clk1_phase_shift("-3000"), .clk2_multiply_by(8), .clk2_divide_by(9))
    pll (.inclk({{1'b0, crystal}}), .areset(pll_reset), .clk(clocks));
  wire clk = clocks[0];
  assign dram_clk = clocks[1];
  reg [1:0] divided;
  reg early, late;
  always @(posedge clk) divided <= divided + 1;
  always @(posedge pclk) early <= !early;
  always @(negedge pclk) late <= early;
  assign {{xclk, tap_clock}} = {made_clocks};
  always @(negedge pclk) {{valid, data}} <= {{fv && lv, d}};
  wire [{top_bit}:0] q;
  {instances}

  // `step` becomes a local of the generated C++.
  reg [9:0] step, mixed;
  always @* begin
    step = d + 10'd5;
    if (read_valid) step = step * 10'd3;
    mixed = lv ? step ^ step >> 1 : step;
  end
  reg [31:0] sum, crystal_sum, pixel_sum;
  wire [15:0] read_data;
  sdram_controller #(.START_UP(200)) memory (clk, rst_n && !pll_reset, sum[9], sum[14], {{18'b0, sum[25:20]}},
    sum[31:16], , read_valid, read_data, dram_cke, {{dram_cs_n, dram_ras_n, dram_cas_n, dram_we_n}},
    dram_ba, dram_addr, dram_dqm, dram_dq);
  function [31:0] fold(input [31:0] old, input [31:0] value);
    fold = (old + value + $rtoi($realtime * 10)) * 32'h9E3779B1 ^ old >> 15;
  endfunction
  always @(posedge clk) sum <= fold(sum, {{read_valid, read_data, lv, mixed}} ^ crystal_sum ^ pixel_sum);
  always @(posedge crystal) crystal_sum <= fold(crystal_sum, sum);
  // A clock and a reset that come from flip-flops.
  reg half, clear;
  reg [7:0] slow;
  always @(posedge clk) {{half, clear}} <= {{!half, sum[4:0] == 0}};
  always @(posedge half or posedge clear) slow <= clear ? 8'd0 : slow + mixed[7:0];
  always @(negedge pclk) pixel_sum <= fold(pixel_sum, sum ^ {{23'b0, slow, ^q}});
  integer log, count, reads;
  initial log = $fopen("edges.log", "w");
  always @(posedge clk) begin
    {{count, reads}} <= {{count + 32'd1, reads + 32'(read_valid && read_data != 0)}};
    if (count % 64 == 0) $fdisplay(log, "%0.0f %0d %b %h", $realtime * 1000, reads, rst_n, sum);
  end
endmodule
)";

constexpr char kBoardFile[] = R"(top: blocks
sources: [blocks.sv, {}]
clocks: {{crystal: 27MHz, sys: 33.333333MHz}}
resets: {{rst_n: low}}
start: [wait: 60us, port: {{pll_reset: 1}}, wait: 1us, port: {{pll_reset: 0}}]
pins: {{extclk: xclk, pixclk: pclk, frame_valid: fv, line_valid: lv, dout: d}}
memories: {{dram: {{kind: sdram, prefix: dram_}}}}
output: {{clock: tap_clock, edge: falling, valid: valid, data: data}}
)";

::testing::AssertionResult same_edges(const std::string& actual, const std::string& expected) {
  // Before the release, simulators differ over x and over edges at time 0.
  const auto after_reset = [](const std::string& log) {
    std::vector<std::string_view> lines = split(log, '\n');
    const auto in_reset = [](std::string_view line) {
      return line.empty() || split(line, ' ').at(2) != "1";
    };
    lines.erase(lines.begin(), std::find_if_not(lines.begin(), lines.end(), in_reset));
    return lines;
  };
  const auto ours = after_reset(actual);
  const auto theirs = after_reset(expected);
  const auto [one, other] = std::mismatch(ours.begin(), ours.end(), theirs.begin(), theirs.end());
  if (one == ours.end() && other == theirs.end() && ours.size() > 1000) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure()
         << "actual:   " << (one != ours.end() ? *one : "the end")
         << "\nexpected: " << (other != theirs.end() ? *other : "the end");
}

class Differential : public DesignBench {
 public:
  using Choice = std::function<bool(const RandomBlock&)>;

  // Returns whether any of them has the clock `sys`.
  bool write_blocks(const char* top, const Choice& wanted, const char* made_clocks = "") {
    std::string modules;
    std::string instances;
    int bits = 0;
    bool uses_sys = false;
    for (const RandomBlock& block : random_blocks(block_seed(), kBlocksToRun)) {
      if (!wanted(block)) continue;
      modules += block.verilog;
      // Three hexadecimal digits each, the first block on the right.
      instances +=
          fmt::format("{0} {0} (pclk, sys, rst_n, lv, d, q[{1} +: 10]);", block.name, bits);
      instances += fmt::format(" assign q[{} +: 2] = 0;\n", bits + 10);
      bits += 12;
      uses_sys = uses_sys || block.uses_sys;
    }
    write("blocks.sv",
          fmt::format(top, fmt::arg("top_bit", std::max(bits, 1) - 1),
                      fmt::arg("instances", instances), fmt::arg("made_clocks", made_clocks)) +
              modules);
    return uses_sys;
  }

  void write_design(const Choice& wanted) {
    const bool uses_sys = write_blocks(kBlocksTop, wanted);
    write("design.yaml", std::string("top: blocks\nsources: [blocks.sv]\nresets: {rst_n: low}\n") +
                             (uses_sys ? "clocks: {sys: 40MHz}\n" : "tie: {sys: 0}\n") +
                             "pins: {pixclk: pclk, frame_valid: fv, line_valid: lv, dout: d}\n"
                             "output: {clock: pclk, edge: falling, valid: valid, data: data}\n");
  }

  Design design() const { return {read_design_file(path() / "design.yaml"), find_part("mt9t031")}; }
  bool reacts_to_data() const { return design().library().reacts_to_data(); }

  std::string edges_with(std::vector<std::string> options,
                         const std::string& first = "extclk: 31.25MHz, steps: [") {
    write("scenario.yaml",
          "{sensor: mt9t031, scene: {flat: 0.5, exposure: auto}, " + first +
              "write: [3, 3, 255, 21, 3], write: [9, 4], write: [0x0B, 1], capture: 1]}");
    options.insert(options.begin(),
                   {"run", "scenario.yaml", "--rtl", "design.yaml", "--images", "none"});
    // Or a run that logs nothing would be judged by the last one's log.
    write("edges.log", "");
    EXPECT_TRUE(ended(vsensor(options), 0, " 0 wrong pixels"));
    return read("edges.log");
  }

  void compare_board(const Choice& wanted, const char* made_clocks) {
    write_blocks(kBoardTop, wanted, made_clocks);
    write("design.yaml", fmt::format(kBoardFile, reference_rtl("board/sdram_controller.v")));
    const std::string first = "steps: [wait: 100us, ";
    const std::string plain = edges_with({"--level", "pins"}, first);
    EXPECT_TRUE(same_edges(edges_with({}, first), plain));
    const std::string_view reads = split(split(trim(plain), '\n').back(), ' ').at(1);
    EXPECT_GT(std::stoi(std::string(reads)), 1000);
  }

  // Returns the log that they agree on.
  std::string compare_with_icarus() {
    std::string plain = edges_with({"--level", "pins"});
    EXPECT_TRUE(same_edges(edges_with({}), plain)) << "on the fast path";
    write("edges.in", plain);
    write("release.in", read("release.log"));
    write("edges.log", "");
    write("bench.sv", kBlocksBench);
    EXPECT_TRUE(ended(run({"iverilog", "-g2012", "-s", "bench", "bench.sv", "blocks.sv"}), 0, ""));
    EXPECT_TRUE(ended(run({"timeout", "120", "vvp", "a.out"}), 0, ""));
    EXPECT_TRUE(same_edges(plain, read("edges.log"))) << "against Icarus";
    return plain;
  }
};

TEST_F(Differential, FlipFlopsOnPixclkAndClocksMadeFromIt) {
  write_design([](const RandomBlock& block) { return !block.reacts_to_data && !block.uses_sys; });
  compare_with_icarus();
  EXPECT_FALSE(reacts_to_data());
}

TEST_F(Differential, FlipFlopsOnSeveralClocks) {
  write_design([](const RandomBlock& block) { return !block.reacts_to_data; });
  compare_with_icarus();
  EXPECT_FALSE(reacts_to_data());
}

TEST_F(Differential, LatchesAndDataAsClockOrReset) {
  write_design([](const RandomBlock& block) { return block.reacts_to_data && !block.has_delays; });
  const std::string edges = compare_with_icarus();
  EXPECT_TRUE(same_edges(edges_with({"--wave", "all.fst"}), edges));
}

TEST_F(Differential, AllKindsWithDelays) {
  write_design([](const RandomBlock& /*block*/) { return true; });
  compare_with_icarus();
}

// With no block, as a module that is not inlined keeps every edge of every clock.
TEST_F(Differential, ABoardWhoseClocksComeFromAPll) {
  compare_board([](const RandomBlock& /*block*/) { return false; }, "{clocks[2], pclk}");
  EXPECT_TRUE(design().library().skips_idle_edges());
}

TEST_F(Differential, ABoardWhoseLogicMakesItsClocks) {
  compare_board([](const RandomBlock& block) { return !block.has_delays; },
                "{divided[1], early ^ late}");
}

// One block that reacts hides the others in a build, so here each has an input of its own.
TEST_F(Differential, TheProofHoldsForJustThoseBlocksThatOnlySampleTheData) {
  const std::vector<RandomBlock> blocks = random_blocks(block_seed(), 4 * kBlocksToRun);
  std::string modules;
  std::string ports = "input pclk, sys, rst_n, lv";
  std::string instances;
  for (const RandomBlock& block : blocks) {
    modules += block.verilog;
    ports += fmt::format(", input [9:0] {}_d", block.name);
    instances += fmt::format("{0} {0} (pclk, sys, rst_n, lv, {0}_d, );\n", block.name);
  }
  DesignSources sources;
  sources.add(write("blocks.sv", modules), {});
  const std::string wrapper =
      fmt::format("module {} ({});\n{}endmodule\n", kWrapperModule, ports, instances);
  ASSERT_TRUE(ended(Verilator(sources).write_netlist(path(), wrapper, {"--timing"}), 0, ""));
  const Netlist netlist = Verilator::read_netlist(path());
  for (const RandomBlock& block : blocks) {
    if (block.has_delays) continue;
    EXPECT_NE(only_flip_flops_read(netlist, {block.name + "_d"}), block.reacts_to_data)
        << block.verilog;
  }
}

}  // namespace
}  // namespace vsensor::testing

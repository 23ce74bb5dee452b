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
  void write_design(const std::function<bool(const RandomBlock&)>& wanted) {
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
          fmt::format(kBlocksTop, fmt::arg("top_bit", bits - 1), fmt::arg("instances", instances)) +
              modules);
    write("design.yaml", std::string("top: blocks\nsources: [blocks.sv]\nresets: {rst_n: low}\n") +
                             (uses_sys ? "clocks: {sys: 40MHz}\n" : "tie: {sys: 0}\n") +
                             "pins: {pixclk: pclk, frame_valid: fv, line_valid: lv, dout: d}\n"
                             "output: {clock: pclk, edge: falling, valid: valid, data: data}\n");
  }

  bool reacts_to_data() const {
    return Design(read_design_file(path() / "design.yaml"), find_part("mt9t031"))
        .library()
        .reacts_to_data();
  }

  std::string edges_with(std::vector<std::string> options) {
    write("scenario.yaml",
          "{sensor: mt9t031, extclk: 31.25MHz, scene: {flat: 0.5, exposure: auto}, steps: ["
          "write: [3, 3, 255, 21, 3], write: [9, 4], write: [0x0B, 1], capture: 1]}");
    options.insert(options.begin(),
                   {"run", "scenario.yaml", "--rtl", "design.yaml", "--images", "none"});
    // Or a run that logs nothing would be judged by the last one's log.
    write("edges.log", "");
    EXPECT_TRUE(ended(vsensor(options), 0, " 0 wrong pixels"));
    return read("edges.log");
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

// A design beside the sensor, at both levels that have pins.

#include <gtest/gtest.h>

#include <bitset>

#include "pixelpipe/picture/raw_capture.h"
#include "testbenches/tests/run/dump.h"
#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

std::string reference_design(const std::string& name) {
  return "rtl: '" + source_path("rtl_cosim/rtl/" + name + ".yaml").string() + "'\n";
}

// Leaves the files of the run at the pins level.
Outcome same_with_and_without_kernel(const RunFolder& folder, const std::string& scenario,
                                     bool with_waveform) {
  const auto play = [&](const std::string& level) {
    std::vector<std::string> options{"--level", level, "--images", "raw"};
    if (with_waveform) options.insert(options.end(), {"--wave", "w.vcd"});
    Outcome outcome = folder.play(scenario, options);
    EXPECT_NE(outcome.status, 2) << outcome.err;
    outcome.report.erase("level");
    return outcome;
  };
  const Outcome lockstep = play("lockstep");
  if (with_waveform)
    std::filesystem::rename(folder.path() / "w.vcd", folder.path() / "lockstep.vcd");
  Outcome pins = play("pins");
  EXPECT_EQ(nlohmann::json::diff(lockstep.report, pins.report).dump(), "[]");
  if (with_waveform) {
    EXPECT_EQ(first_difference(Dump(folder.read("lockstep.vcd")), Dump(folder.read("w.vcd"))), "");
  }
  return pins;
}

TEST(WithDesign, ItsSignalsShareTheWaveformAndShowThePicture) {
  const RunFolder folder;
  const Outcome outcome = same_with_and_without_kernel(
      folder,
      reference_design("capture") + kSmallFrames +
          "  - capture: 1\n  - write: [global_gain, 16]\n  - wave: start\n  - capture: 1\n",
      true);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.report["rtl"]["frames"], 2);
  EXPECT_TRUE(folder.read("out/rtl_0001.pgm") == folder.read("out/frame_0001.pgm"));

  const Dump dump(folder.read("w.vcd"));
  EXPECT_TRUE(dump.of("capture.cam_pclk") == dump.of("sensor.pixclk"));
  EXPECT_TRUE(dump.of("capture.cam_lv") == dump.of("sensor.line_valid"));
  std::vector<std::uint16_t> sampled;
  for (const Time time : dump.edges("capture.cam_pclk", true)) {
    if (dump.at("capture.px_valid", time) != "1") continue;
    sampled.push_back(std::stoi(dump.at("capture.px_data", time), nullptr, 2));
  }
  EXPECT_EQ(sampled, read_pgm(folder.path() / "out/frame_0001.pgm").samples);
}

TEST(WithDesign, ABoardClocksAndProgramsTheSensorAtBothLevels) {
  const Outcome outcome = same_with_and_without_kernel(
      RunFolder(),
      reference_design("camera_board") +
          "sensor: mt9t031\nsteps: [wave: start, wait: 300us, wave: stop, capture: 1]",
      true);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.report["frames"].at(0)["width"], 640);
  EXPECT_EQ(outcome.report["i2c"].at(0)["text"], "0x5D write R0x01 row_start = 0x0224");
  EXPECT_EQ(outcome.report["rtl"]["i2c_transfers"], outcome.report["i2c_transfers"]);
}

// It passes pixels on while `enable` is high, less an offset that is 1 until it is written.
class Gate : public ::testing::Test {
 protected:
  Gate() {
    desk_.write("gate.v", R"(
module gate (
    input clk, pclk, fv, lv, enable, halt, input [9:0] d,
    input s_awvalid, s_wvalid, s_bready, input [7:0] s_awaddr, input [31:0] s_wdata,
    output s_awready, s_wready, output reg s_bvalid = 0,
    output valid, frame, output [9:0] pixel);
  reg [9:0] offset = 1;
  reg [71:0] history = 0;
  real half = 0;
  assign {s_awready, s_wready, valid, frame} = {2'b11, enable && lv, enable && fv};
  assign pixel = d - offset;
  always @(posedge clk) begin
    s_bvalid <= s_wvalid;
    if (s_wvalid && s_awaddr == 4) offset <= s_wdata;
    if (s_wvalid) history <= {history, s_wdata};
    half <= offset / 2.0;
    if (halt) $finish;
  end
endmodule
)");
    desk_.write("gate.yaml", R"(
top: gate
sources: [gate.v]
clocks: {clk: 10MHz}
tie: {enable: 0, halt: 0}
axi_lite: {clock: clk, prefix: s_}
pins: {pixclk: pclk, frame_valid: fv, line_valid: lv, dout: d}
output: {kind: stream, clock: pclk, edge: falling, valid: valid, data: pixel, frame_valid: frame}
)");
  }

  Outcome play(const std::string& steps, bool with_waveform = false) {
    return same_with_and_without_kernel(desk_, setup_ + steps, with_waveform);
  }

  RunFolder desk_;
  const std::string setup_ = "rtl: gate.yaml\n" + kSmallFrames;
  const std::string started_ = "  - port: {enable: 1}\n  - axi_write: [4, 0]\n";
};

TEST_F(Gate, StepsReachItsPortsAndRegisters) {
  EXPECT_EQ(play(started_ + "  - capture: 2").status, 0);

  const Outcome silent = play("  - capture: 1");
  EXPECT_EQ(silent.status, 1);
  EXPECT_EQ(silent.report["rtl"]["frames"], 0);

  const Outcome wrong = play("  - port: {enable: 1}\n  - capture: 1");
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(wrong.report["rtl"]["mismatches"], 64 * 48);

  const Outcome halted = play(started_ + "  - port: {halt: 1}\n  - capture: 1");
  EXPECT_EQ(halted.status, 1);
  EXPECT_TRUE(contains(halted.err, "$finish")) << halted.err;

  const Outcome misspelt = desk_.play(setup_ + "  - port: {enabel: 1}");
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_TRUE(contains(misspelt.err, "s.yaml:7: ")) << misspelt.err;
  EXPECT_TRUE(contains(misspelt.err, "did you mean 'enable'")) << misspelt.err;
}

TEST_F(Gate, FaultsAndDelaysReachItsPins) {
  const Outcome cut = play(started_ + "  - fault: {cut_frame: {row: 5}}\n  - capture: 1");
  EXPECT_EQ(cut.report["frames"].at(0)["height"], 5);
  EXPECT_EQ(cut.status, 0) << cut.err;
  EXPECT_EQ(cut.report["rtl"]["pixels_compared"], 5 * 64);
  const Outcome wrong =
      play("  - port: {enable: 1}\n  - fault: {cut_frame: {row: 5}}\n  - capture: 1");
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(wrong.report["rtl"]["mismatches"], 5 * 64);

  // The capture edge is 10.4 ns after the launch.
  const auto with_timing = [&](const std::string& timing) {
    return desk_.play(setup_ + started_ + "  - timing: " + timing + "\n  - capture: 1").status;
  };
  EXPECT_EQ(with_timing("{skew: 8ns, setup: 2ns}"), 0);
  EXPECT_EQ(with_timing("{skew: 9ns, setup: 2ns}"), 1);
}

TEST_F(Gate, AnExpectedMismatchDoesNotExcuseTheNext) {
  const std::string expected =
      setup_ + "  - port: {enable: 1}\n  - capture: 2\n  - expect: {diagnostic: rtl-mismatch}\n";
  EXPECT_EQ(desk_.play(expected).status, 0);
  EXPECT_EQ(desk_.play(expected + "  - capture: 1").status, 1);
}

TEST_F(Gate, ARunThatComparesNoPixelSaysSo) {
  const auto check = [&](const std::string& steps, bool warns) {
    const Outcome outcome = desk_.play(setup_ + started_ + steps);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.report["rtl"]["pixels_compared"], 0);
    EXPECT_EQ(outcome.report["rtl"]["judged"], false);
    EXPECT_TRUE(contains(outcome.out, "0 pixels compared")) << outcome.out;
    EXPECT_EQ(contains(outcome.err, "[nothing-checked]"), warns) << outcome.err;
    EXPECT_EQ(desk_.play(setup_ + started_ + steps, {"--strict"}).status, warns ? 1 : 0);
  };
  check("  - wait: {frames: 1}", true);
  check("  - fault: {cut_frame: {row: 0}}\n  - capture: 1", true);

  const std::string file = desk_.read("gate.yaml");
  const std::string without_output = file.substr(0, file.find("output:"));
  desk_.write("gate.yaml", without_output);
  check("  - capture: 1", true);
  desk_.write("gate.yaml", without_output + "output: none");
  check("  - capture: 1", false);
  desk_.write("gate.yaml", without_output + "output: undecided");
  const Outcome undecided = desk_.play(setup_);
  EXPECT_EQ(undecided.status, 2);
  EXPECT_TRUE(contains(undecided.err, "gate.yaml:8: ")) << undecided.err;
}

TEST(WithDesign, ADeadI2cControllerIsReportedAtBothLevels) {
  const RunFolder folder;
  folder.write("dead.v",
               "module dead(input fv, output scl, inout sda); assign {scl, sda} = 2; endmodule");
  folder.write("dead.yaml",
               "{top: dead, sources: [dead.v], pins: {frame_valid: fv, sclk: scl, sdata: sda}, "
               "output: none}");
  const Outcome outcome = same_with_and_without_kernel(
      folder, "{sensor: mt9t031, rtl: dead.yaml, strict: true, steps: [wait: 2ms]}", false);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(contains(outcome.err, "held SDATA low")) << outcome.err;
  EXPECT_TRUE(contains(outcome.err, "[i2c-unused]")) << outcome.err;
  EXPECT_TRUE(contains(outcome.out, "0 I2C transfers")) << outcome.out;
}

TEST_F(Gate, WideAndRealSignalsAreInBothFormats) {
  play(
      "  - wave: start\n  - axi_write: [0, 0xA5]\n  - axi_write: [0, 0x80000001]\n"
      "  - axi_write: [4, 7]\n  - wait: 1us",
      true);
  const Dump dump(desk_.read("w.vcd"));
  EXPECT_EQ(dump.of("gate.history").back().value,
            "10100101" + std::bitset<32>(0x80000001).to_string() + std::bitset<32>(7).to_string());
  EXPECT_EQ(dump.of("gate.half").back().value, "3.5");
  const ProcessResult converted =
      desk_.shell(R"("$vsensor" run s.yaml --wave w.fst >&2 && fst2vcd w.fst)");
  EXPECT_EQ(first_difference(dump, Dump(converted.out)), "");
}

}  // namespace
}  // namespace vsensor::testing

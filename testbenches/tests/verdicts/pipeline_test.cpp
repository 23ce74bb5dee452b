// Designs that change pixels, and displays.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

// The numbers of planted_pipeline.v.
enum PipelineBug {
  kSound,
  kSwapped,
  kPhase,
  kLowBit,
  kXLate,
  kMirrored,
  kRolling,
  kBlack,
  kWrongNibble
};

constexpr const char* kColourStream =
    "clock: pclk, valid: valid, x: x, y: y, data: {r: red, g: green, b: blue}, ";
constexpr const char* kDisplay =
    "kind: video, clock: video_clk, hsync: hsync, vsync: vsync, data: rgb, format: rgb565, ";
constexpr const char* kModel = "compare: {command: [/usr/bin/python3, model.py]}";

class Pipeline : public ::testing::Test {
 protected:
  Pipeline() {
    folder_.write("model.py", R"(import struct, sys
raw = struct.unpack(">3072H", open(sys.argv[1], "rb").read()[-6144:])
corners = [128 * y + 2 * x for y in range(24) for x in range(32)]
pixels = [f"{raw[i + 1]} {(raw[i] + raw[i + 65]) // 2} {raw[i + 64]}" for i in corners]
open(sys.argv[2], "w").write("P3 32 24 1023 " + " ".join(pixels))
)");
  }

  std::filesystem::path design(const std::string& output, PipelineBug bug, const char* dout = "d") {
    return folder_.write(
        "design.yaml",
        fmt::format(
            "top: planted_pipeline\nsources: ['{}']\nsensor: mt9t031\nsize: 64x48\n"
            "clocks: {{video_clk: 1MHz}}\ntie: {{bug: {}}}\n"
            "pins: {{pixclk: ~pclk, frame_valid: fv, line_valid: lv, dout: {}}}\noutput: {{{}}}\n",
            fixture("planted_pipeline.v").string(), static_cast<int>(bug), dout, output));
  }
  RunResult run(const std::string& output, PipelineBug bug = kSound, const char* dout = "d") {
    request_.rtl = design(output, bug, dout);
    request_.frames = 2;
    return run_scenario(load_scenario(request_));
  }
  std::string fault(const std::string& output, PipelineBug bug) {
    return run(output, bug).rtl.value().fault();
  }

  Scratch folder_;
  ScenarioRequest request_;
};

TEST_F(Pipeline, IsJudgedByItsLook) {
  const std::string output = kColourStream + std::string("compare: picture");
  const RunResult sound = run(output);
  EXPECT_TRUE(sound.passed());
  EXPECT_EQ(sound.rtl->frames, 2);
  EXPECT_GT(sound.rtl->pixels_compared, 32 * 24);
  EXPECT_EQ(fault(output, kSwapped), "red-blue-swapped");
  EXPECT_EQ(fault(output, kPhase), "wrong-bayer-phase");
  EXPECT_EQ(fault(output, kXLate), "wrong-coordinates");

  request_.strict = true;
  for (const char* scene : {"flat:0.2", "chart:codes", "chart:zone-plate", "chart:grey-steps"}) {
    request_.scene = scene;
    const RunResult blind = run(output, kSwapped);
    EXPECT_EQ(blind.rtl->pixels_compared, 0) << scene;
    EXPECT_TRUE(std::any_of(
        blind.failures.begin(), blind.failures.end(),
        [](const Failure& failure) { return contains(failure.message, "[scene-hides-faults]"); }))
        << scene;
  }
}

TEST_F(Pipeline, IsJudgedBySizeAndMarksAlone) {
  const std::string output = kColourStream + std::string("compare: geometry");
  EXPECT_TRUE(contains(run(output).failures.at(0).message, "put out 32 x 24 pixels, not 64 x 48"));
  const RunResult swapped = run(output + ", size: 32x24", kSwapped);
  EXPECT_TRUE(swapped.passed() && swapped.rtl->judged());
  EXPECT_EQ(swapped.rtl->pixels_compared, 0);
  EXPECT_EQ(fault(output + ", size: 32x24", kXLate), "wrong-coordinates");
}

TEST_F(Pipeline, IsJudgedBitForBitByAReferenceModel) {
  const std::string output = kColourStream + std::string(kModel);
  request_.scene = "chart:codes";
  const RunResult sound = run(output);
  EXPECT_TRUE(sound.passed());
  EXPECT_EQ(sound.rtl->pixels_compared, 2 * 32 * 24);
  EXPECT_TRUE(
      contains(run(output, kLowBit).failures.at(0).message, "in green, bit 0 is stuck at 1"));
  EXPECT_EQ(fault(output, kSwapped), "red-blue-swapped");

  for (const auto& [script, cause] :
       {std::pair{"raise SystemExit('no luck')", "ended with status 1: no luck"},
        {"", "did not write"},
        {"import sys, shutil; shutil.copy(sys.argv[1], sys.argv[2])", "with 1 channel"}}) {
    folder_.write("model.py", script);
    const std::string refusal = refusal_of([&] { run(output); });
    EXPECT_TRUE(contains(refusal, "design.yaml:8: "));
    EXPECT_TRUE(contains(refusal, cause));
  }
}

TEST_F(Pipeline, IsMeasuredAndJudgedOnADisplay) {
  const std::string output = kDisplay + std::string("compare: picture");
  const ProcessResult command =
      folder_.vsensor({"run", "--rtl", design(output, kSound), "--out", "."});
  EXPECT_EQ(command.status, 0) << command.err;
  EXPECT_TRUE(contains(command.out, "32 x 24 at 645.16 Hz from 1 MHz"));
  const auto rtl = nlohmann::json::parse(folder_.read("report.json"))["rtl"];
  EXPECT_EQ(rtl["video"]["horizontal"], nlohmann::json::parse(R"({"total": 50, "sync": 6,
      "back_porch": 9, "active": 32, "front_porch": 3, "polarity": "low"})"));
  EXPECT_EQ(rtl["video"]["vertical"], nlohmann::json::parse(R"({"total": 31, "sync": 2,
      "back_porch": 4, "active": 24, "front_porch": 1, "polarity": "high"})"));
  EXPECT_EQ(folder_.read(rtl["file"]).substr(0, 12), "P6\n32 24\n63\n");
  EXPECT_TRUE(contains(folder_.read("report.html"), "Design planted_pipeline: 32 x 24"));

  EXPECT_EQ(fault(output, kMirrored), "mirrored");
  EXPECT_TRUE(run(output + ", orientation: mirrored", kMirrored).passed());
  EXPECT_EQ(fault(output + ", orientation: flipped", kMirrored), "rotated");
  EXPECT_EQ(fault(output, kRolling), "shifted-pixels");
  EXPECT_EQ(fault(output, kBlack), "no-output");
  const RunResult exact = run(kDisplay + std::string(kModel));
  EXPECT_TRUE(exact.passed());
  EXPECT_EQ(exact.rtl->pixels_compared, 2 * 32 * 24);
  EXPECT_EQ(fault(kDisplay + std::string(kModel), kSwapped), "red-blue-swapped");
}

TEST_F(Pipeline, ThatJoinsBytesIsJudgedExactly) {
  const std::string output = "clock: pclk, valid: joined_valid, data: joined, format: rgb444";
  request_.scene = "chart:codes";
  const RunResult sound = run(output, kSound, "byte_in");
  EXPECT_TRUE(sound.passed());
  EXPECT_EQ(sound.rtl->pixels_compared, 2 * 64 * 48);
  EXPECT_GT(run(output, kWrongNibble, "byte_in").rtl->mismatches, 0);
  EXPECT_TRUE(contains(refusal_of([&] { run(output); }), "needs `compare: picture`"));
}

}  // namespace
}  // namespace vsensor::testing

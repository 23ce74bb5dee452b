// Each fault step does what it says, measured on the pins against the same run without it.

#include <algorithm>

#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

// 32 x 6, from a point in the vertical blanking.
WatchedRun with_steps(const std::string& steps, bool design = false) {
  ScenarioRequest request;
  request.text =
      "sensor: mt9t031\nscene: {flat: 0.5}\nsteps:\n  - write: [row_size, 5, 31]\n"
      "  - write: [shutter_width, 6]\n  - write: [frame_restart, 1]\n  - wait: {frames: 2}\n" +
      steps;
  if (design) request.rtl = reference_design("capture");
  return watch(request);
}

std::vector<MeasuredFrame> last_frames(const std::string& fault, int count) {
  const WatchedRun run =
      with_steps("  - fault: " + fault + "\n  - capture: " + std::to_string(count) + "\n");
  EXPECT_TRUE(run.result.passed());
  return {run.frames.end() - count, run.frames.end()};
}

using Lengths = std::vector<int>;

Lengths lengths_of(const MeasuredFrame& frame) {
  Lengths lengths;
  for (const MeasuredFrame::Line& line : frame.lines) lengths.push_back(line.length);
  return lengths;
}

TEST(Fault, DamagesOneFrameAtItsPlaceAndLeavesTheNextAlone) {
  const std::vector<MeasuredFrame> clean = last_frames("none", 2);
  const std::vector<std::pair<std::string, Lengths>> faults{
      {"{cut_frame: {row: 2, column: 5}}", {32, 32, 5}},
      {"{cut_frame: {row: 3}}", {32, 32, 32}},
      {"{short_line: {row: 0}}", {31, 32, 32, 32, 32, 32}},
      {"{short_line: {row: 4, pixels: 100}}", {32, 32, 32, 32, 32}},
      {"{long_line: {row: 5, pixels: 3}}", {32, 32, 32, 32, 32, 35}},
      {"{short_line: {row: 1, pixels: 2}, long_line: {row: 2}}", {32, 30, 33, 32, 32, 32}},
      {"{glitch: {pin: line_valid, row: 1, column: 9, clocks: 2}}", {32, 9, 21, 32, 32, 32, 32}},
      {"{glitch: {pin: line_valid, row: 1, column: 90}}", {32, 32, 1, 32, 32, 32, 32}}};
  for (const auto& [fault, lengths] : faults) {
    const std::vector<MeasuredFrame> frames = last_frames(fault, 2);
    EXPECT_EQ(lengths_of(frames[0]), lengths) << fault;
    EXPECT_TRUE(std::equal(&frames[0].pixels[0], &frames[0].pixels[31], &clean[0].pixels[0]));
    EXPECT_EQ(frames[1].start, clean[1].start) << fault;
    EXPECT_EQ(frames[1].pixels, clean[1].pixels) << fault;
  }
}

TEST(Fault, AGlitchOnFrameValidSplitsAFrameOrMakesAnEmptyOne) {
  const auto split = last_frames("{glitch: {pin: frame_valid, row: 1, column: 8, clocks: 3}}", 2);
  EXPECT_EQ(lengths_of(split[0]), (Lengths{32, 8}));
  EXPECT_EQ(lengths_of(split[1]), (Lengths{21, 32, 32, 32, 32}));

  const auto spike = last_frames("{glitch: {pin: frame_valid, row: 5, column: 2000}}", 2);
  EXPECT_TRUE(spike[0].complete);
  EXPECT_EQ(spike[1].fv_clocks, 1);
}

TEST(Fault, ABitStaysStuckUntilTheFaultsEnd) {
  const std::vector<MeasuredFrame> clean = last_frames("none", 3);
  const WatchedRun run = with_steps(
      "  - fault: {stuck_bit: {bit: 0, level: 1}}\n  - fault: {stuck_bit: {bit: 1, level: 0}}\n"
      "  - capture: 2\n  - fault: none\n  - capture: 1\n");
  std::vector<std::uint16_t> stuck = clean[1].pixels;
  for (std::uint16_t& value : stuck) value = (value | 1) & ~2;
  ASSERT_NE(stuck, clean[1].pixels);
  EXPECT_EQ(run.frames.end()[-2].pixels, stuck);
  EXPECT_EQ(run.frames.back().pixels, clean[2].pixels);
}

TEST(Fault, AStoppedClockDelaysAllThatFollows) {
  const MeasuredFrame clean = last_frames("none", 1)[0];
  const MeasuredFrame late = last_frames("{clock_stopped: 3ms}", 1)[0];
  EXPECT_NEAR(late.start - clean.start, 3 * kMillisecond, 21 * kNanosecond);
  EXPECT_EQ(late.period_clocks, clean.period_clocks);
}

TEST(Fault, RefusesAsManyTransfersAsItSays) {
  const std::string read = "  - read: 0\n";
  const RunResult result =
      with_steps("  - fault: {no_acknowledge: 2}\n" + read + read + read +
                 "  - fault: {sdata_low: on}\n" + read + "  - fault: {sdata_low: 1ms}\n" + read)
          .result;
  std::string answers;
  for (const RegisterRead& one : result.reads) answers += one.acknowledged ? 'y' : 'n';
  EXPECT_EQ(answers, "nnyny");
}

TEST(Fault, OneThatNeverActsFailsTheRun) {
  for (const char* fault : {"{cut_frame: {row: 6}}", "{short_line: {row: 9}}",
                            "{glitch: {pin: line_valid, row: 1, column: 5000}}"}) {
    for (const char* after : {"  - capture: 2\n", "  - capture: 1\n", ""}) {
      const RunResult result = with_steps("  - fault: " + std::string(fault) + "\n" + after).result;
      ASSERT_EQ(result.failures.size(), 1U) << fault << after;
      EXPECT_TRUE(contains(result.failures[0].message, "[fault-missed]"));
      EXPECT_EQ(result.failures[0].where.line, 8);
    }
  }
}

TEST(Fault, ABadStepIsRefusedWithItsCause) {
  for (const auto& [fault, cause] : {std::pair{"{cut_fram: {row: 1}}", "cut_frame"},
                                     {"{stuck_bit: {bit: 10, level: 1}}", "9"},
                                     {"{glitch: {pin: dout, row: 1}}", "frame_valid"},
                                     {"{short_line: {pixels: 2}}", "row"},
                                     {"{jitter: 1ns}", "timing: {jitter"}}) {
    EXPECT_TRUE(contains(refusal_of([f = fault] { last_frames(f, 1); }), cause));
  }
}

// The MT9T031's outputs take 0.6 to 8.8 ns, and the capture edge comes 10.417 ns after the launch.
TEST(PinTiming, ADesignFailsJustOutsideItsMargins) {
  for (const auto& [timing, passes] : {std::pair{"output_delay: max, skew: 1.6ns", true},
                                       {"output_delay: max, skew: 1.7ns", false},
                                       {"output_delay: any, setup: 1.6ns", true},
                                       {"output_delay: any, setup: 1.7ns", false},
                                       {"output_delay: min, hold: 1ns, skew: -10ns", true},
                                       {"output_delay: min, hold: 1ns, skew: -10.1ns", false},
                                       {"output_delay: max, jitter: 1.6ns", true},
                                       {"output_delay: max, jitter: 1.9ns", false}}) {
    const std::string steps = "  - timing: {" + std::string(timing) + "}\n  - capture: 2\n";
    EXPECT_EQ(with_steps(steps, true).result.passed(), passes) << timing;
  }
}

}  // namespace
}  // namespace vsensor::testing

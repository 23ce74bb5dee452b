#include "testbenches/solve/solve.h"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "base/tests/support/support.h"
#include "base/text_file.h"
#include "testbenches/explain/explain.h"
#include "testbenches/run/run.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

int any_between(int least, int most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

// A size of the part's, and a rate from a third of its fastest to nearly all of it.
ModeRequest any_mode(const Part& part) {
  const ModeLimits limits = part.driver->limits();
  Mode mode;
  mode.width = any_between(32, limits.max_width / limits.width_step) * limits.width_step;
  mode.height = any_between(32, limits.max_height / limits.height_step) * limits.height_step;
  // The MT9V034 needs 13 MHz or more.
  const Frequency slow(part.name == "mt9v034" ? 13'000'000 : 12'000'000);
  const Frequency extclk =
      *rc::gen::element(part.default_extclk, slow, Frequency(16'000'000), Frequency(40'000'000, 3));
  double pixclk = 0;
  for (const ClockSetting& clock : part.driver->clocks(extclk))
    pixclk = std::max(pixclk, clock.pixclk.hertz());
  const TimingRange range = part.driver->timing_range(mode).value();
  const double fastest =
      pixclk / static_cast<double>(range.min_line_clocks * range.min_frame_lines);
  return {mode.width, mode.height, fastest * any_between(333, 990) / 1000, extclk};
}

void check_frame(const MeasuredFrame& frame, const ModeRequest& wanted) {
  RC_ASSERT(frame.width == wanted.width);
  RC_ASSERT(frame.height == wanted.height);
  RC_ASSERT(
      std::abs(frame.pixclk_hz / static_cast<double>(frame.period_clocks.value()) / wanted.fps -
               1) <= 0.001);
}

TEST(Solve, WhatItWritesInEveryFormatExplainAndRunReadBackWithNoWarning) {
  const Scratch scratch;
  EXPECT_TRUE(rc::check([&] {
    const Part& part = **rc::gen::elementOf(all_parts());
    const ModeRequest wanted = any_mode(part);
    const Solution solution = solve(part, wanted);
    const std::vector<std::string> endings = sequence_format_names();
    for (std::size_t format = 0; format < endings.size(); ++format) {
      ScenarioRequest request;
      request.sensor = std::string(part.name);
      request.extclk = wanted.extclk;
      request.strict = true;
      request.init = {scratch.write(
          "mode." + endings[format],
          solution_file(part, solution, wanted.extclk, static_cast<SequenceFormat>(format)))};
      const Explanation explanation = explain(request);
      RC_LOG() << endings[format] << ": " << explanation_text(explanation);
      RC_ASSERT(explanation.passed);
      check_frame(explanation.frame->measured, wanted);
      request.frames = 2;
      RunOptions options;
      options.pixels = false;
      const RunResult run = run_scenario(load_scenario(request), options);
      RC_ASSERT(run.passed());
      RC_ASSERT(run.frames.at(0).measured.height == wanted.height);
      check_frame(run.frames.at(1).measured, wanted);
    }
  }));
}

TEST(Solve, ReachesEveryPartsSmallestAndLargestSize) {
  for (const Part* part : all_parts()) {
    const ModeLimits limits = part->driver->limits();
    for (const int width : {limits.min_width, limits.max_width}) {
      for (const int height : {limits.min_height, limits.max_height}) {
        const Frequency extclk = part->default_extclk;
        EXPECT_THAT(solution_file(*part, solve(*part, {width, height, 10, extclk}), extclk,
                                  SequenceFormat::devware),
                    HasSubstr(fmt::format("IMAGE= {}, {},", width, height)));
      }
    }
  }
}

TEST(Solve, FindsTheDataSheetsOwn720pMode) {
  const Solution solution = solve(find_part("mt9m031"), {1280, 720, 60, Frequency(27'000'000)});
  EXPECT_EQ(solution.clock.pixclk, Frequency(74'250'000));
  EXPECT_EQ(solution.mode.line_clocks, 1650);
  EXPECT_EQ(solution.mode.frame_lines, 750);
}

TEST(Solve, NamesTheLimitAndWhatIsNearest) {
  const auto refusal = [](int width, int height, double fps, std::int64_t extclk = 48'000'000) {
    return refusal_of([&] {
      solve(find_part("mt9t031"), {width, height, fps, Frequency(extclk)});
    });
  };
  // 48 MHz over (2048 + 390) x (1536 + 4) clocks, with the data sheet's least blanking.
  EXPECT_THAT(refusal(2048, 1536, 30), AllOf(HasSubstr("1540 rows of 2438 clocks"),
                                             HasSubstr("nearest rate is 12.785 fps")));
  EXPECT_EQ(refusal(2048, 1536, 12.785), "accepted");
  EXPECT_THAT(refusal(4000, 481, 5),
              AllOf(HasSubstr("largest width is 2048"), HasSubstr("multiple of 2"),
                    HasSubstr("nearest size is 2048x480")));
  EXPECT_THAT(refusal(640, 480, 0.001), HasSubstr("slowest legal pixel clock"));
  EXPECT_THAT(refusal(640, 480, 30, 100'000'000), HasSubstr("nearest input that works is 48 MHz"));
}

TEST(Solve, ACompilerASimulatorAndAShellTakeItsFiles) {
  const Scratch scratch;
  for (const char* file : {"mode.c", "mode.mem", "mode.sh"}) {
    ASSERT_EQ(scratch
                  .vsensor({"solve", "--sensor", "mt9m031", "--size", "1280x720", "--fps", "60",
                            "-o", file})
                  .status,
              0);
  }
  EXPECT_EQ(scratch.run({"cc", "-std=c99", "-pedantic-errors", "-fsyntax-only", "mode.c"}).err, "");
  scratch.write("rom.v", R"(module rom; reg [31:0] w [0:63]; integer i;
    initial begin $readmemh("mode.mem", w); for (i = 0; i < 64; i = i + 1) $display("%h", w[i]); end endmodule)");
  EXPECT_THAT(scratch.run({"sh", "-c", "iverilog -o rom rom.v && vvp rom"}).out,
              HasSubstr("\n300c0672\n"));
  EXPECT_THAT(scratch.run({"sh", "-c", "i2ctransfer() { echo \"$@\"; }; . ./mode.sh"}).out,
              HasSubstr("-y 1 w4@0x10 0x30 0x0c 0x06 0x72\n"));
}

TEST(Solve, ARefusalLeavesTheOutputFileAlone) {
  const Scratch scratch;
  scratch.write("mode.csv", "mine");
  for (const auto& [size, fps] :
       {std::pair{"640x480", "1000"}, {"640", "30"}, {"640x480", "0"}, {"640x480", "30/0"}}) {
    EXPECT_EQ(scratch
                  .vsensor({"solve", "--sensor", "mt9t031", "--size", size, "--fps", fps, "-o",
                            "mode.csv"})
                  .status,
              2);
  }
  EXPECT_EQ(scratch.read("mode.csv"), "mine");
}

TEST(Solve, ItsFileAddressesTheSensorWhereTheOptionsPutIt) {
  const Scratch scratch;
  const auto solve_with = [&](const std::string& option, const std::string& file) {
    return scratch.vsensor({"solve", "--sensor", "mt9m031", "--size", "64x32", "--fps", "500",
                            "--option", option, "-o", file});
  };
  for (const auto& [option, file, address] : {std::tuple{"saddr=1", "a.sh", "w4@0x18 "},
                                              {"saddr=1", "a.cfg", "I2C_ADDR  = 0x30"},
                                              {"bus_address=0x2A", "b.sh", "w4@0x2a "},
                                              {"bus_address=0x2A", "b.cfg", "I2C_ADDR  = 0x54"},
                                              {"bus_address=0x2A", "b.c", "address is 0x2A"}}) {
    ASSERT_EQ(solve_with(option, file).status, 0);
    EXPECT_THAT(read_text_file(scratch.path() / file), HasSubstr(address));
    EXPECT_EQ(
        scratch.vsensor({"explain", "--sensor", "mt9m031", "--strict", "--option", option, file})
            .status,
        0)
        << file;
  }
  EXPECT_EQ(scratch.vsensor({"explain", "--sensor", "mt9m031", "a.sh"}).status, 1);
  const ProcessResult hot = solve_with("temperature=100", "c.sh");
  EXPECT_EQ(hot.status, 2);
  EXPECT_THAT(hot.err, HasSubstr("--option: the temperature is 100"));
}

}  // namespace
}  // namespace vsensor::testing

// What steps do, how they fail, and how a wait gives up.

#include <fmt/core.h>

#include <gtest/gtest.h>

#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

constexpr double kSmallFramePeriod = 647 * 64 / 48e6;

double seconds_taken(const RunFolder& folder, const std::string& before, const std::string& step) {
  return folder.play(before + step).report.at("simulated_s").get<double>() -
         folder.play(before).report.at("simulated_s").get<double>();
}

TEST(Step, WaitsTakeTheirTime) {
  const RunFolder folder;
  const std::string after_a_frame = kSmallFrames + "  - capture: 1\n";
  EXPECT_NEAR(seconds_taken(folder, after_a_frame, "  - wait: 2.5 ms"), 2.5e-3, 1e-12);
  EXPECT_NEAR(seconds_taken(folder, after_a_frame, "  - wait: {clocks: 4800}"), 1e-4, 2e-12);
  EXPECT_NEAR(seconds_taken(folder, after_a_frame, "  - wait: {frames: 3}"), 3 * kSmallFramePeriod,
              2e-12);
}

TEST(Step, ACaptureLeavesOutTheFrameUnderWay) {
  const RunFolder folder;
  const std::string in_a_frame = kSmallFrames + "  - capture: 1\n  - wait: 300us\n";
  EXPECT_NEAR(seconds_taken(folder, in_a_frame, "  - wait: {frames: 1}"), kSmallFramePeriod - 3e-4,
              2e-12);
  EXPECT_NEAR(seconds_taken(folder, in_a_frame, "  - capture: 1"), 2 * kSmallFramePeriod - 3e-4,
              2e-12);
}

TEST(Step, OptionsOverrideTheScenario) {
  const RunFolder folder;
  folder.write("init.csv", "0x35, 0x10\n");
  const Outcome outcome =
      folder.play("extclk: 12MHz\nseed: 3\nlevel: pins\n" + kSmallFrames + "  - read: red_gain\n",
                  {"--sensor", "MT9T001", "--extclk", "24 MHz", "--seed", "9", "--level", "tlm",
                   "--init", "init.csv", "--frames", "2"});
  EXPECT_EQ(outcome.report["sensor"], "mt9t001");
  EXPECT_EQ(outcome.report["seed"], 9);
  EXPECT_EQ(outcome.report["level"], "tlm");
  EXPECT_EQ(outcome.report["reads"][0]["value"], 0x10);
  EXPECT_EQ(outcome.report["frames"].at(1)["pixclk_hz"], 24e6);
  EXPECT_TRUE(contains(outcome.out, "64 x 48, 10 bits, GRBG, 579.60 fps")) << outcome.out;
}

TEST(Step, MayComeBeforeTheSettingsAndUseAnchors) {
  const Outcome outcome = RunFolder().play("Steps:\n- &id {read: 0}\n- *id\nsensor: mt9t031\n");
  EXPECT_EQ(outcome.report["reads"].dump(), R"([{"reg":0,"value":5665},{"reg":0,"value":5665}])");
  EXPECT_EQ(RunFolder().play("sensor: mt9t031\nsteps: &all [read: 0]").report["reads"].size(), 1);
}

TEST(Step, IsTakenOnceFromAFileThatMixesTabsAndSpaces) {
  const Outcome outcome = RunFolder().play("sensor: mt9t031\nsteps:\n\t- read: 0\n    - read: 1\n");
  EXPECT_EQ(outcome.report["reads"].size(), 2) << outcome.err;
}

TEST(Step, EveryKindOfExpectationCanFail) {
  const RunFolder folder;
  folder.write("black.pgm", "P5 64 48 1023\n" + std::string(2 * 64 * 48, '\0'));
  for (const auto& [step, cause] : std::vector<std::pair<std::string, std::string>>{
           {"expect: {width: 640}", "expected width to be 640, but it is 64"},
           {"expect: {bayer: RGGB}", "GRBG"},
           {"expect: {complete: false}", "it is true"},
           {"expect: {period_clocks: 41408}", "it is null"},
           {"expect: {pixclk_hz: 48.1MHz}", "48000000"},
           {"expect: {height: {min: 49}}", "at least 49"},
           {"expect: {checksum: 0}", "checksum"},
           {"expect: {golden: black.pgm}", "first at row 0, column 0"},
           {"expect: {reg: 0, value: 0x1611}", "it is 0x1621"},
           {"expect: {diagnostic: blanking-below-minimum}", "came 0 times"},
           {"i2c: {write: [0], read: [0x16, 0x11]}", "read [0x16, 0x21]"},
           {"i2c: {acknowledged: false}", "was acknowledged"},
           {"capture: {frames: 1, fails: standby}", "its frames came"}}) {
    const Outcome outcome =
        folder.play(fmt::format("{}  - capture: 1\n  - {}", kSmallFrames, step));
    EXPECT_EQ(outcome.status, 1) << step;
    EXPECT_EQ(outcome.report["passed"], false);
    EXPECT_EQ(outcome.report["failures"].at(0)["source"], "s.yaml:7");
    EXPECT_TRUE(contains(outcome.err, cause)) << outcome.err;
  }
}

TEST(Step, AWarningFailsOnlyAStrictRunThatDoesNotExpectIt) {
  const RunFolder folder;
  const std::string scenario = kSmallFrames + "  - write: [5, 3]\n  - capture: 1\n";
  EXPECT_EQ(folder.play(scenario).status, 0);
  EXPECT_EQ(folder.play(scenario, {"--strict"}).status, 1);
  EXPECT_EQ(folder.play(scenario + "  - expect: {diagnostic: blanking-below-minimum}", {"--strict"})
                .status,
            0);
}

TEST(Step, ABlackOrWhiteFrameGetsANote) {
  const RunFolder folder;
  const auto notes = [&](const std::string& level) {
    return folder
        .play(kSmallFrames + "  - scene: {flat: " + level + ", exposure: auto}\n  - capture: 2")
        .err;
  };
  EXPECT_TRUE(contains(notes("0"), "[frame-nearly-black]"));
  EXPECT_TRUE(contains(notes("2"), "[frame-nearly-white]"));
  EXPECT_FALSE(contains(notes("0.18"), "[frame-nearly"));
}

TEST(Step, TheNoteOnABlackFrameAdvisesOnlyWhatCanHelp) {
  const RunFolder folder;
  const auto notes = [&](const std::string& scene) {
    return folder
        .play(kSmallFrames + "  - scene: " + scene + "\n  - wait: {frames: 2}\n  - capture: 1")
        .err;
  };
  EXPECT_TRUE(contains(notes("{flat: 0}"), "`exposure: auto`"));
  const std::string with_auto = notes("{flat: 0, exposure: auto}");
  EXPECT_TRUE(contains(with_auto, "chart: codes"));
  EXPECT_FALSE(contains(with_auto, "`exposure: auto`"));
  EXPECT_FALSE(contains(notes("{chart: all-zeros}"), "[frame-nearly"));
}

TEST(Step, AWaitThatCannotEndSaysWhy) {
  const RunFolder folder;
  for (const auto& [steps, cause] : std::vector<std::pair<std::string, std::string>>{
           {"pin: {standby: 1}\n  - capture: 1", "standby"},
           {"pin: {reset_bar: 0}\n  - wait: {frames: 1}", "reset"},
           {"pin: {oe_bar: 1}\n  - capture: 1", "OE_BAR"},
           {"write: [read_mode_1, 0xC140]\n  - capture: 2", "trigger"},
           {"fault: {clock_stopped: on}\n  - capture: 1", "EXTCLK"},
           {"fault: {clock_stopped: on}\n  - wait: {clocks: 5}", "EXTCLK"},
           {"write: [8, 1]\n  - capture: {frames: 4, limit: 10ms}", "within 10 ms"}}) {
    for (const std::string& level : kAllLevels) {
      const Outcome outcome = folder.play(fmt::format("{}  - {}\n  - read: 0", kSmallFrames, steps),
                                          {"--level", level});
      SCOPED_TRACE(level + "\n" + outcome.err);
      EXPECT_EQ(outcome.status, 1);
      EXPECT_TRUE(contains(outcome.report["failures"].at(0)["message"], cause));
      EXPECT_EQ(outcome.report["failures"][0]["source"], "s.yaml:7");
      EXPECT_LT(outcome.report["simulated_s"], 0.02);
      EXPECT_TRUE(outcome.report["reads"].empty());
    }
  }
}

TEST(Step, TheBusLogNamesRegistersAndReasons) {
  const Outcome outcome = RunFolder().play(R"(
sensor: mt9t031
steps:
  - write: [3, 479, 639]
  - read: 0
  - i2c: {address: 0x3A, write: [0]}
)");
  const nlohmann::json& log = outcome.report["i2c"];
  ASSERT_EQ(log.size(), 3);
  EXPECT_EQ(log[0]["text"], "0x5D write R0x03 row_size = 0x01DF, R0x04 column_size = 0x027F");
  EXPECT_EQ(log[1]["text"], "0x5D read R0x00 chip_version = 0x1621");
  EXPECT_EQ(log[2]["acknowledged"], false);
  EXPECT_TRUE(contains(log[2]["text"], "0x5D (8-bit form 0xBA)"));
  EXPECT_TRUE(contains(outcome.err, "s.yaml:6: warning"));
}

}  // namespace
}  // namespace vsensor::testing

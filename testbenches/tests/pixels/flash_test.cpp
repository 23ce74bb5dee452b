#include <gmock/gmock.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/tests/support/support.h"
#include "testbenches/tests/pixels/shoot.h"

namespace vsensor::testing {
namespace {

// An MT9T031 snapshot of 200 rows of 50 us, whose STROBE rises 17 rows before readout.
Shot snapshot(const std::string& light) {
  Shot shot("mt9t031", 64, 200);
  shot.mode.line_clocks = 2400;
  shot.mode.shutter_lines = 400;
  shot.keys = "noise: off\nscene: {flat: 0.25, exposure: 20ms}\nlight: " + light;
  shot.steps =
      "  - write: [0x1E, 0x8340]\n  - wait: 100ms\n"
      "  - pin: {trigger: 0}\n  - wait: 1ms\n  - pin: {trigger: 1}\n  - wait: 1ms\n"
      "  - pin: {trigger: 0}\n  - capture: 1\n";
  return shot;
}

TEST(StrobeFlash, LightsEveryRowOnlyWithinTheCommonExposure) {
  const std::string flash = "{brightness: 0, flash: {brightness: 2000, duration: 10us, delay: ";
  EXPECT_THAT(row_levels(snapshot(flash + "0ms}}").take()), ::testing::Each(256));

  // 117 rows late, the first hundred rows have been read.
  const std::vector<double> late = row_levels(snapshot(flash + "5.875ms}}").take());
  EXPECT_THAT(std::vector(late.begin(), late.begin() + 100), ::testing::Each(0));
  EXPECT_THAT(std::vector(late.begin() + 101, late.end()), ::testing::Each(256));
}

TEST(StrobeFlash, FollowsTheMt9m032sStrobeToo) {
  Shot shot("mt9m032", 64, 32);
  shot.mode.shutter_lines = 400;
  shot.keys = "noise: off\nscene: {flat: 0.25, exposure: auto}\nlight: {brightness: 0, flash: on}";
  // A snapshot, with STROBE from the trigger for one shutter width. Rows begin later, one by one,
  // and the first comes after the dark rows.
  shot.steps =
      "  - write: [read_mode_1, 0x0113]\n  - write: [restart, 1]\n  - wait: 20ms\n"
      "  - write: [restart, 4]\n  - capture: 1\n";
  const std::vector<double> levels = row_levels(shot.take());
  EXPECT_NEAR(levels.front(), 1024, 32);
  EXPECT_NEAR(levels.front() - levels.back(), 1024 * 31 / 400.0, 3);
}

TEST(GlobalReset, NeedsTheMechanicalShutterForAnEvenPicture) {
  const auto levels = [](const std::string& shutter) {
    Shot shot = snapshot("{shutter: " + shutter + "}");
    shot.steps =
        "  - write: [0x1E, 0x8340]\n  - write: [0x21, 3]\n  - wait: 100ms\n"
        "  - pin: {gsht_ctl: 1}\n  - wait: 1ms\n  - pin: {gsht_ctl: 0}\n  - capture: 1\n";
    return row_levels(shot.take());
  };
  const std::vector<double> open = levels("off");
  EXPECT_NEAR(open.back() - open.front(), 0.25 * 1023 * 199 / 400, 1);
  EXPECT_THAT(levels("on"), ::testing::Each(::testing::DoubleNear(open.front(), 1)));
  EXPECT_THAT(levels("{closes: strobe-fall}"), ::testing::Each(256));
}

TEST(GlobalReset, IsEvenBehindTheShutterOfTheOtherPartsToo) {
  const std::vector<std::pair<std::string, std::string>> parts{
      {"mt9m032",
       "  - write: [read_mode_1, 0x0186]\n  - write: [restart, 1]\n  - wait: 1ms\n  - write: "
       "[restart, 4]\n"},
      {"mt9d011",
       "  - write: [start_readout_time, 703]\n  - write: [global_reset_control, 0x8000]\n"}};
  for (const auto& [part, steps] : parts) {
    Shot shot(part, 64, 100);
    shot.steps = steps + "  - capture: 1\n";
    shot.keys = "noise: off\nscene: {flat: 0.1, exposure: auto}";
    const std::vector<double> open = row_levels(shot.take());
    EXPECT_GT(open.back(), 1.2 * open.front()) << part;
    shot.keys += "\nlight: {shutter: on}";
    const MeasuredFrame frame = shot.take();
    const double tenth = 0.1 * ((1 << frame.info.bits) - 1);
    EXPECT_THAT(row_levels(frame), ::testing::Each(::testing::DoubleNear(tenth, 1))) << part;
  }
}

void expect_same_at_every_level(const Shot& shot, const std::vector<std::string>& frames) {
  const Scratch scratch;
  scratch.write("s.yaml", shot.scenario());
  const auto figures = [&](const std::string& level) {
    return nlohmann::json::parse(scratch.read(level + "/report.json")).at("frames");
  };
  for (const std::string level : {"pins", "lockstep", "tlm"}) {
    ASSERT_EQ(scratch.vsensor({"run", "s.yaml", "--level", level, "--out", level}).status, 0);
    EXPECT_EQ(figures(level), figures("pins")) << level;
    for (const std::string& frame : frames) {
      EXPECT_TRUE(scratch.read(level + frame) == scratch.read("pins" + frame)) << level << frame;
    }
  }
}

TEST(StrobeFlash, GivesTheSameBitsAtEveryLevelInEachTriggeredMode) {
  Shot shot("mt9t031", 64, 8);
  shot.mode.shutter_lines = 60;
  shot.keys =
      "scene: {flat: 0.3, exposure: 1ms}\nlight: {flash: 1, shutter: {closes: strobe-fall}}";
  const auto pulse = [](const std::string& rise, const std::string& fall) {
    return fmt::format("  - pin: {{{}}}\n  - wait: 0.5ms\n  - pin: {{{}}}\n", rise, fall);
  };
  const std::string capture = "  - capture: 1\n";
  shot.steps = "  - write: [0x1E, 0x8740]\n  - wait: 1ms\n" + pulse("trigger: 1", "trigger: 0") +
               capture + "  - write: [0x21, 3]\n" + pulse("gsht_ctl: 1", "gsht_ctl: 0") + capture +
               "  - write: [0x21, 1]\n" + pulse("gsht_ctl: 1, trigger: 1", "gsht_ctl: 0") +
               "  - wait: 0.3ms\n  - pin: {trigger: 0}\n" + capture;
  expect_same_at_every_level(shot, {"/frame_0000.pgm", "/frame_0001.pgm", "/frame_0002.pgm"});
}

TEST(LightAndMotion, GiveTheSameBitsAtEveryLevel) {
  Shot shot("mt9t031", 256, 100);
  shot.mode.shutter_lines = 300;
  shot.keys =
      "scene: {chart: zone-plate, exposure: 10ms, pan: [900, 300], disc: {speed: 2000}}\n"
      "light: {flicker: 60Hz, flash: 0.5}\neffects: {lens_shading: on}";
  shot.steps =
      "  - wait: {frames: 1}\n  - wait: 1.3ms\n  - write: [0x1E, 0x8840]\n  - wait: 0.7ms\n"
      "  - write: [0x1E, 0x8040]\n  - light: {brightness: 0.4}\n  - wait: 0.2ms\n"
      "  - scene: {chart: colour, exposure: 10ms}\n  - capture: 2\n";
  expect_same_at_every_level(shot, {"/frame_0000.pgm", "/frame_0001.pgm"});
}

}  // namespace
}  // namespace vsensor::testing

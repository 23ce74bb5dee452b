#include <gmock/gmock.h>

#include <algorithm>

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
  const Scratch scratch;
  scratch.write("s.yaml", shot.scenario());
  for (const std::string level : {"pins", "lockstep", "tlm"}) {
    ASSERT_EQ(scratch.vsensor({"run", "s.yaml", "--level", level, "--out", level}).status, 0);
    for (const std::string frame : {"/frame_0000.pgm", "/frame_0001.pgm"}) {
      EXPECT_TRUE(scratch.read(level + frame) == scratch.read("pins" + frame)) << level << frame;
    }
  }
}

}  // namespace
}  // namespace vsensor::testing

// The data patterns on the pins of every part, as docs/scenes.md promises them.

#include <gmock/gmock.h>

#include <set>

#include "base/tests/support/support.h"
#include "testbenches/simulation/simulation.h"
#include "testbenches/tests/pixels/shoot.h"

namespace vsensor::testing {
namespace {

using Pixels = std::vector<std::uint16_t>;

class DataPatternOf : public ::testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Parts, DataPatternOf, ::testing::ValuesIn(pixel_test_parts()),
                         [](const auto& test) { return test.param; });

// Consecutive frames, with `--scene`.
std::vector<Pixels> frames_with(const Shot& shot, const std::string& scene, std::size_t count) {
  ScenarioRequest request;
  request.text = shot.scenario();
  request.scene = scene;
  Scenario scenario = load_scenario(request);
  std::vector<Pixels> frames;
  scenario.steps.push_back({0, 0, [&](Camera& camera) {
                              while (frames.size() < count) {
                                camera.simulation().wait_frames({1, true}, {&camera});
                                frames.push_back(camera.frames().last().pixels);
                              }
                            }});
  EXPECT_TRUE(run_scenario(scenario).passed());
  return frames;
}

TEST_P(DataPatternOf, CodesFillAnyWindowWhateverTheShutterGainAndSkip) {
  Shot shot(GetParam(), 70, 60);
  const std::size_t codes = std::size_t{1} << shot.part.array.bits;
  shot.mode.shutter_lines = 1;
  shot.mode.mirror_columns = shot.mode.mirror_rows = true;
  const ModeLimits limits = shot.part.driver->limits();
  for (const bool skip : {false, true}) {
    if (skip) shot.mode.row_skip = limits.row_skips.at(limits.row_skips.size() > 1 ? 1 : 0);
    shot.steps = steps_for(shot.part.driver->analog_gain(skip ? 4 : 1)) + "  - wait: {frames: 4}\n";
    const std::vector<Pixels> frames = frames_with(shot, "chart:codes", 2);
    for (const Pixels& frame : frames) {
      ASSERT_GE(frame.size(), codes);
      const std::set<std::uint16_t> seen(frame.data(), frame.data() + codes);
      EXPECT_EQ(seen.size(), codes);
      EXPECT_EQ(*seen.rbegin(), codes - 1);
    }
    std::size_t alike = 0;
    for (std::size_t i = 0; i < codes; ++i) alike += frames[0][i] == frames[1][i] ? 1 : 0;
    EXPECT_LT(alike, codes / 20);
  }
}

TEST_P(DataPatternOf, CodesChangeEveryBitOfTheSmallestFrameAndComeToShowEveryCode) {
  const ModeLimits limits = find_part(GetParam()).driver->limits();
  const Shot shot(GetParam(), std::max(limits.min_width, 2), std::max(limits.min_height, 2));
  const std::size_t codes = std::size_t{1} << shot.part.array.bits;
  std::set<std::uint16_t> seen;
  for (const Pixels& frame : frames_with(shot, "chart:codes", codes / 4)) {
    unsigned high = 0;
    unsigned low = 0;
    for (std::size_t i = 0; i < 4; ++i) {
      high |= frame.at(i);
      low |= ~frame.at(i);
      seen.insert(frame.at(i));
    }
    ASSERT_EQ(high & low, codes - 1);
  }
  EXPECT_EQ(seen.size(), codes);
}

TEST(SceneOption, NamesAChartALevelOrAFileAndRefusesTheRest) {
  const Shot shot(pixel_test_parts().front(), 32, 4);
  EXPECT_THAT(frames_with(shot, "Chart:All_Zeros", 1).at(0), ::testing::Each(0));
  for (const auto& [scene, cause] :
       {std::pair{"chart:code", "--scene: unknown chart 'code'; did you mean 'codes'"},
        {"flat:-1", "--scene: '-1' is not a level"},
        {"raw:none.pgm", "none.pgm"},
        {"c:none.png", "c:none.png"}}) {
    EXPECT_THAT(refusal_of([&, scene = scene] { frames_with(shot, scene, 1); }),
                ::testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace vsensor::testing

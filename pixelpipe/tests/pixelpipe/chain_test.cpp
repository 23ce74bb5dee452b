#include <gtest/gtest.h>

#include "base/tests/support/support.h"
#include "pixelpipe/tests/pixelpipe/test_die.h"

namespace vsensor::testing {
namespace {

TEST(Chain, GivesPedestalPlusTheLevelWithoutNoiseWhateverTheOffsets) {
  TestDie die;
  die.imager.set_effects({{&Effects::dark_offset, std::nullopt}});
  die.request.chain.row_correction = true;
  die.request.chain.analog_offset = {30.5, 12.25, 0, 77.75};
  for (const auto& [level, codes] : {std::pair{0.0, 0}, {0.18, 737}, {0.6, 2457}}) {
    die.imager.set_scene(Scene::flat(level));
    const Grid frame = die.frame();
    EXPECT_EQ(frame.mean(), codes);
    EXPECT_EQ(frame.deviation(), 0);
  }
}

TEST(Chain, AppliesEachColoursGainsAndClipsAtTheAdc) {
  TestDie die;
  die.shine(1000);
  die.request.chain.analog_gain = {1, 2, 1.5, 8};
  die.request.chain.digital_gain = {1, 1, 2, 0.5};
  die.request.chain.analog_offset = {207, 200, 200, 95};
  die.request.chain.black = {200, 200, 200, 95};
  const Grid frame = die.frame();
  EXPECT_EQ(frame.at(0, 0), 1007);
  EXPECT_EQ(frame.at(1, 0), 2000);
  EXPECT_EQ(frame.at(0, 1), 3000);
  EXPECT_EQ(frame.at(1, 1), (4095 - 95) / 2);
}

TEST(Chain, StopsAtTheFullWellBelowUnityGain) {
  TestDie die;
  die.shine(20'000);
  die.request.chain.analog_gain.fill(0.2F);
  EXPECT_EQ(die.frame().mean(), 819);
}

TEST(Chain, LeavesPixelsOutsideTheActiveArrayBlack) {
  TestDie die;
  die.shine(1000);
  die.set_columns(AxisMap::window(-3, 300));
  die.rows = AxisMap::window(3, 2);
  const Grid frame = die.frame();
  for (int x = 0; x < 300; ++x) {
    EXPECT_EQ(frame.at(x, 0), 0);
    EXPECT_EQ(frame.at(x, 1), x >= 11 && x < 11 + 256 ? 1000 : 0);
  }
}

TEST(Chain, ShowsACalibrationLoopTheDarkOffsetTimesTheGain) {
  TestDie die;
  die.shine(1000);
  die.imager.set_effects({{&Effects::dark_offset, 10}});
  const PerChannel unity = die.imager.dark_level(die.request, 32, 0);
  die.request.chain.analog_gain.fill(8);
  const PerChannel high = die.imager.dark_level(die.request, 32, 0);
  for (int channel = 0; channel < 4; ++channel) {
    EXPECT_NEAR(unity[channel] - 200, 10, 4);
    EXPECT_NEAR(high[channel] - 200, 8 * (unity[channel] - 200), 4.5);
  }
}

TEST(Chain, TurnsTheSunDarkOnlyWithEclipse) {
  TestDie die;
  die.imager.set_scene(Scene::flat(500));
  EXPECT_EQ(die.frame().mean(), 4095 - 200);
  die.request.chain.eclipse = true;
  EXPECT_EQ(die.frame().mean(), 0);
  die.imager.set_scene(Scene::flat(50));
  EXPECT_EQ(die.frame().mean(), 4095 - 200);
}

TEST(Chain, ShadesTheCornersByTheCosineLaw) {
  TestDie die(TestDie::clean(), 201, 101);
  die.shine(3000);
  die.imager.set_effects({{&Effects::lens_shading, 0.75}});
  const Grid frame = die.frame();
  EXPECT_EQ(frame.at(100, 50), 3000);
  EXPECT_EQ(frame.at(0, 100), 750);  // 45 degrees off the axis.
  EXPECT_NEAR(frame.at(150, 25), 3000 * std::pow(std::cos(std::atan(0.5)), 4), 0.5);
}

TEST(RawScene, FollowsItsFormulaWhateverTheNoiseAndExposure) {
  const Scratch scratch;
  const auto file = scratch.write("c.pgm", "P2 4 2 4095  0 100 300 4095  50 150 250 2500");
  TestDie die(ImagerSettings{});
  die.imager.set_scene(Scene::raw(file, Scene::Address{10, 4}, 100));
  die.expose(0, 1);
  die.request.chain.analog_gain = {3, 1, 1.5, 1};
  die.request.chain.digital_gain = {1, 1, 1, 2};
  die.set_columns(AxisMap::window(9, 6));
  die.rows = AxisMap::window(4, 3);
  EXPECT_EQ(die.frame().values, (std::vector<double>{0, -200, 0, 600, 3895, 0,   //
                                                     0, -75, 100, 225, 3895, 0,  //
                                                     0, 0, 0, 0, 0, 0}));
  AxisMap binned = AxisMap::window(10, 2, 2);
  binned.bin = 2;
  die.set_columns(binned);
  EXPECT_EQ(die.frame().at(0, 0), 150);
}

TEST(CoordinatesChart, TellsTheAddressOfAnyTwoNeighbours) {
  TestDie die(ImagerSettings{});
  die.imager.set_scene(Scene::chart("coordinates"));
  const Grid frame = die.frame();
  for (const auto& [x, y] : {std::pair{0, 0}, {201, 77}, {130, 126}}) {
    const auto green = static_cast<int>(frame.at(x, y)) + TestDie::kPedestal;
    const auto other = static_cast<int>(frame.at(x + 1, y)) + TestDie::kPedestal;
    EXPECT_EQ(other % 64 * 64 + green % 64, x + 8);
    EXPECT_EQ(other / 64 * 64 + green / 64, y + 4);
  }
}

TEST(Charts, HaveTheirStatedLevels) {
  constexpr double kWhite = 0.92 * 4095;
  TestDie die(TestDie::clean(), 256, 128);
  const Grid colour = die.frame();
  // The red patch is sRGB 175, 54, 60.
  EXPECT_NEAR(colour.at(107, 80), 0.4287 * kWhite, 1);
  EXPECT_NEAR(colour.at(106, 80), 0.0369 * kWhite, 1);
  EXPECT_NEAR(colour.at(106, 81), 0.0452 * kWhite, 1);

  die.imager.set_scene(Scene::chart("Gray_Steps"));
  const Grid steps = die.frame();
  EXPECT_NEAR(steps.at(5 * 16 + 8, 10), kWhite / 3, 1);
  EXPECT_NEAR(steps.at(11 * 16 + 8, 100), kWhite / 4, 1);

  die.imager.set_scene(Scene::chart("slanted-edge"));
  const Grid square = die.frame();
  const auto edge_at = [&](int y) {
    double dark = 0;
    for (int x = 128; x < 200; ++x) dark += (0.8 - square.at(x, y) / kWhite) / 0.6;
    return dark;
  };
  EXPECT_NEAR(edge_at(44) - edge_at(84), 40 * std::tan(5 * M_PI / 180), 0.05);

  die.imager.set_scene(Scene::chart("zone-plate"));
  const Grid rings = die.frame();
  int crossings = 0;
  for (int x = 129; x < 192; ++x) {
    crossings += (rings.at(x, 64) > kWhite / 2) != (rings.at(x - 1, 64) > kWhite / 2) ? 1 : 0;
  }
  // From 0 to a quarter of a cycle a pixel over 64 pixels is 8 cycles.
  EXPECT_EQ(crossings, 16);
}

TEST(Scenes, RefuseWhatCannotBe) {
  EXPECT_EQ(refusal_of([] { Scene::chart("colur"); }),
            "unknown chart 'colur'; did you mean 'colour'?");
  EXPECT_NE(refusal_of([] { Scene::flat(-0.1); }), "accepted");
  EXPECT_NE(refusal_of([] { Scene::flat(NAN); }), "accepted");
  EXPECT_NE(refusal_of([] { Scene::flat(1).with_exposure(0); }), "accepted");
  EXPECT_NE(refusal_of([] { Scene::drawn(nullptr); }), "accepted");
}

}  // namespace
}  // namespace vsensor::testing

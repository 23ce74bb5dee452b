#include <gtest/gtest.h>

#include "base/tests/support/support.h"
#include "pixelpipe/scene/description.h"
#include "pixelpipe/tests/pixelpipe/test_die.h"

namespace vsensor::testing {
namespace {

// 100 codes for each millisecond of light.
struct LitDie : TestDie {
  LitDie() : TestDie(clean(), 64, 8) { shine(1000); }

  double level(double from_ms, double to_ms) {
    expose(std::llround(from_ms * kMillisecond), std::llround(to_ms * kMillisecond));
    return frame().mean();
  }

  void pulse(const char* pin, Time from_ms, Time to_ms) {
    imager.output_changed(pin, from_ms * kMillisecond, true);
    imager.output_changed(pin, to_ms * kMillisecond, false);
  }
};

TEST(Exposure, ScalesTheLevelUnlessItIsAuto) {
  LitDie die;
  EXPECT_EQ(die.level(5, 7.5), 250);
  EXPECT_EQ(die.level(-20, -10), 1000);
  EXPECT_EQ(die.level(5, 5), 0);
  die.imager.set_scene(Scene::flat(0.2).with_exposure(0.005));
  EXPECT_EQ(die.level(0, 10), 1638);
  die.imager.set_scene(Scene::flat(0.2).with_auto_exposure());
  die.request.nominal_exposure = 3 * kMillisecond;
  EXPECT_EQ(die.level(0, 3), 819);
}

TEST(Exposure, FollowsTheResponsivityWhenTheLightIsInLux) {
  LitDie die;
  SceneDescription scene = *SceneDescription::of(Scene::flat(1));
  scene.lux = 20;
  die.imager.set_scene(scene.scene());
  EXPECT_EQ(die.level(0, 10), 819);  // 0.2 lux seconds at 1 V each, of 1 V.
}

TEST(Exposure, SharesOutChangesInItsMiddleEvenWhenRenderedLate) {
  LitDie die;
  die.imager.set_scene(Scene::flat(3000.0 / 4095), 4 * kMillisecond);
  die.imager.set_light({0.5}, 8 * kMillisecond);
  EXPECT_EQ(die.level(0, 10), 4 * 100 + 4 * 300 + 2 * 150);
  EXPECT_EQ(die.level(0, 4), 400);
}

TEST(Flicker, IsTheIntegralOfTheLamp) {
  LitDie die;
  die.imager.set_light({1, Flicker{60, 0.8}});
  double sum = 0;
  for (int us = 1000; us < 4000; ++us) {
    sum += 0.1 * (1 - 0.8 * std::cos(2 * M_PI * 120 * (us + 0.5) / 1e6));
  }
  EXPECT_NEAR(die.level(1, 4), sum, 0.51);
}

TEST(Flash, FollowsItsPinOrBurnsFromItsEdge) {
  LitDie die;
  die.pulse("flash", 10, 14);
  die.pulse("strobe", 20, 21);
  Light light{0, {}, Flash{"flash", true, 2}};
  die.imager.set_light(light);
  EXPECT_EQ(die.level(0, 30), 800);
  EXPECT_EQ(die.level(13, 30), 200);
  EXPECT_EQ(die.level(14, 30), 0);

  light.flash->active_level = false;
  die.imager.set_light(light);
  EXPECT_EQ(die.level(9, 16), 600);

  light.flash = Flash{"strobe", true, 1, 2 * kMillisecond, 5 * kMillisecond};
  die.imager.set_light(light);
  EXPECT_EQ(die.level(0, 23), 100);
  EXPECT_EQ(die.level(24, 40), 300);
}

TEST(Flash, StillWorksAfterMoreEdgesAndChangesThanAreKept) {
  LitDie die;
  for (Time ms = 0; ms < 20'000; ms += 4) {
    die.imager.set_light({0, {}, Flash{"strobe"}}, ms * kMillisecond);
    die.pulse("strobe", ms, ms + 1);
  }
  EXPECT_EQ(die.level(19'980, 20'000), 500);
}

TEST(MechanicalShutter, EndsOnlyAGlobalResetExposure) {
  LitDie die;
  die.pulse("strobe", 3, 7);
  Light light;
  light.shutter = MechanicalShutter{};
  die.imager.set_light(light);
  EXPECT_EQ(die.level(0, 20), 2000);
  die.request.shutter_deadline = 9 * kMillisecond;
  EXPECT_EQ(die.level(0, 20), 900);
  light.shutter = {MechanicalShutter::Closes::on_strobe_fall, kMillisecond, "strobe"};
  die.imager.set_light(light);
  EXPECT_EQ(die.level(0, 20), 800);
  light.shutter->closes = MechanicalShutter::Closes::on_strobe_rise;
  die.imager.set_light(light);
  EXPECT_EQ(die.level(0, 20), 400);
}

SceneDescription bar_on_black(double speed) {
  SceneDescription scene = *SceneDescription::of(Scene::flat(0));
  scene.shapes.push_back({MovingShape::Kind::bar, 4, 1000.0 / 4095, Offset{12, 0}, {speed, 0}});
  return scene;
}

TEST(Motion, BlursABarOverItsPathUnlessAFlashFreezesIt) {
  LitDie die;
  die.imager.set_scene(bar_on_black(2000).scene());
  const Grid blurred = die.frame();
  EXPECT_EQ(blurred.at(9, 0), 0);
  for (int x = 14; x < 30; ++x) EXPECT_EQ(blurred.at(x, 3), 200) << x;
  EXPECT_EQ(blurred.at(34, 0), 0);

  die.pulse("strobe", 5, 6);
  die.imager.set_light({0, {}, Flash{"strobe", true, 10'000, 0, kMicrosecond}});
  const Grid frozen = die.frame();
  for (int x = 0; x < 64; ++x) EXPECT_NEAR(frozen.at(x, 3), x >= 20 && x < 24 ? 1000 : 0, 2) << x;
}

TEST(Motion, KeepsADiscsAreaAsItWrapsRound) {
  TestDie die;
  SceneDescription scene = *SceneDescription::of(Scene::flat(0));
  scene.shapes.push_back({MovingShape::Kind::disc, 60, 0.2, {}, {1200, -600}});
  die.imager.set_scene(scene.scene());
  die.expose(100 * kMillisecond, 110 * kMillisecond);
  const Grid frame = die.frame();
  EXPECT_NEAR(frame.mean() * 256 * 128 / 819, M_PI * 30 * 30, 10);
  EXPECT_EQ(frame.at(254, 1), 819);
  EXPECT_EQ(frame.at(3, 125), 819);
}

TEST(Motion, PansAPictureAcrossTheColourFilters) {
  TestDie die;
  const Grid still = die.frame();
  SceneDescription scene;
  scene.pan = {7, -3};
  scene.auto_exposure = true;
  die.imager.set_scene(scene.scene());
  die.request.nominal_exposure = 2 * kNanosecond;
  die.expose(2 * kSecond - kNanosecond, 2 * kSecond + kNanosecond);
  const Grid moved = die.frame();
  for (int y = 0; y < 128; ++y) {
    for (int x = 0; x < 256; ++x) {
      ASSERT_NEAR(moved.at((x + 14) % 256, (y + 122) % 128), still.at(x, y), 1) << x << ", " << y;
    }
  }
  // After an odd shift the red patch is still red.
  die.expose(kSecond - kNanosecond, kSecond + kNanosecond);
  EXPECT_NEAR(die.frame().at(113, 76), still.at(107, 80), 1);
}

TEST(Sequence, ShowsEachPictureForItsInterval) {
  const Scratch scratch;
  SceneDescription scene = SceneDescription::of_pictures(
      {{scratch.write("a.pgm", "P2 1 1 1 0")}, {scratch.write("b.pgm", "P2 1 1 1 1")}});
  scene.picture_interval = 20 * kMillisecond;
  LitDie die;
  die.imager.set_scene(scene.scene(), 100 * kMillisecond);
  EXPECT_EQ(die.level(105, 115), 0);
  EXPECT_NEAR(die.level(125, 135), 0.92 * 4095, 0.5);
  EXPECT_NEAR(die.level(137, 147), 0.3 * 0.92 * 4095, 0.5);
}

TEST(DrawnScene, IsAskedAboutEachPixelThroughTheExposure) {
  const auto light = [](const Scene::Point& point) {
    const auto rising = static_cast<float>(point.seconds * point.seconds * 1500);
    return Scene::Colour{static_cast<float>(point.x) / static_cast<float>(point.width), rising, -1};
  };
  LitDie die;
  die.imager.set_scene(Scene::drawn(light, 50));
  const Grid frame = die.frame();
  EXPECT_NEAR(frame.at(33, 0), 4095 * 33 / 64.0, 0.5);
  EXPECT_NEAR(frame.at(0, 0), 4095 * 1500 * 0.01 * 0.01 / 3, 0.5);
  EXPECT_EQ(frame.at(0, 1), 0);
}

}  // namespace
}  // namespace vsensor::testing

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <algorithm>

#include "pixelpipe/scene/description.h"
#include "pixelpipe/tests/pixelpipe/test_die.h"

namespace vsensor::testing {
namespace {

TEST(ShotNoise, FollowsThePoissonDistributionAtLowCounts) {
  for (const double mean : {0.05, 0.7, 3.0, 5.9, 6.1, 12.0, 31.0}) {
    TestDie die;
    die.imager.set_effects({{&Effects::shot_noise, 1}});
    die.shine(mean);
    const Grid frame = die.frame();
    const auto pixels = static_cast<double>(frame.values.size());
    EXPECT_GE(*std::min_element(frame.values.begin(), frame.values.end()), 0);
    for (int k = 0; k < 2 * mean + 4; ++k) {
      const double expected = pixels * std::exp(k * std::log(mean) - mean - std::lgamma(k + 1));
      const auto found = std::count(frame.values.begin(), frame.values.end(), k);
      EXPECT_NEAR(found, expected, 4.5 * std::sqrt(expected) + 2) << k << " of " << mean;
    }
  }
}

TEST(ShotNoise, IsNormalWithTheVarianceOfItsMeanAtHighCounts) {
  TestDie die(TestDie::clean(), 512, 512);
  die.imager.set_effects({{&Effects::shot_noise, 1}});
  die.shine(2500);
  const Grid frame = die.frame();
  EXPECT_NEAR(frame.mean(), 2500, 0.4);
  EXPECT_NEAR(frame.moment(2), 2500, 25);
  EXPECT_NEAR(frame.moment(4) / std::pow(frame.moment(2), 2), 3, 0.04);
  const auto tail = std::count_if(frame.values.begin(), frame.values.end(),
                                  [](double value) { return std::abs(value - 2500) > 175; });
  const double expected = 512 * 512 * std::erfc(175.5 / 50 / std::sqrt(2));
  EXPECT_NEAR(tail, expected, 4 * std::sqrt(expected));
}

TEST(Noise, HasNoCorrelationBetweenPixelsRowsFramesOrSeeds) {
  // 4.5 standard errors of a correlation over 256 x 128 pixels.
  constexpr double kChance = 0.025;
  for (const double electrons : {2.0, 1000.0}) {
    const std::vector<EffectSetting> noise{{&Effects::shot_noise, 1}, {&Effects::read_noise, 2}};
    TestDie die;
    TestDie other({2, false});
    for (TestDie* each : {&die, &other}) {
      each->imager.set_effects(noise);
      each->shine(electrons);
    }
    const Grid frame = die.frame();
    const Grid next = die.frame();
    for (const auto& [dx, dy] : {std::pair{1, 0}, {2, 0}, {16, 0}, {0, 1}, {0, 2}, {1, 1}}) {
      EXPECT_NEAR(frame.correlation(frame, dx, dy), 0, kChance) << dx << ", " << dy;
      EXPECT_NEAR(frame.correlation(next, dx, dy), 0, kChance) << dx << ", " << dy;
    }
    EXPECT_NEAR(frame.correlation(next), 0, kChance);
    EXPECT_NEAR(frame.correlation(other.frame()), 0, kChance);
    EXPECT_NEAR(frame.row_means().deviation() * std::sqrt(256) / frame.deviation(), 1, 0.25);
    EXPECT_NEAR(frame.column_means().deviation() * std::sqrt(128) / frame.deviation(), 1, 0.18);
  }
}

TEST(ReadNoise, IsAmplifiedOnlyWhereItComesBeforeTheGain) {
  TestDie die;
  die.shine(0);
  die.imager.set_effects({{&Effects::read_noise, 3}, {&Effects::adc_noise, 5}});
  EXPECT_NEAR(die.frame().deviation(), std::hypot(3, 5), 0.1);
  die.request.chain.analog_gain.fill(4);
  EXPECT_NEAR(die.frame().deviation(), std::hypot(12, 5), 0.2);
}

TEST(Binning, AveragesThePixelsNoiseButNotTheAdcs) {
  TestDie die;
  die.shine(900);
  die.imager.set_effects({{&Effects::shot_noise, 1}, {&Effects::adc_noise, 10}});
  AxisMap columns = AxisMap::window(8, 128, 2);
  die.rows = AxisMap::window(4, 64, 2);
  columns.bin = die.rows.bin = 2;
  die.set_columns(columns);
  const Grid frame = die.frame();
  EXPECT_NEAR(frame.mean(), 900, 1);
  EXPECT_NEAR(frame.deviation(), std::hypot(15, 10), 0.5);
}

TEST(DarkCurrent, GrowsWithTimeAndDoublesEverySevenDegrees) {
  for (const auto& [celsius, electrons] : {std::pair{25, 100}, {39, 400}, {18, 50}}) {
    TestDie die({1, false, false, 1, 1.0 * celsius});
    die.shine(0);
    die.imager.set_effects({{&Effects::dark_current, 50}});
    die.expose(kSecond, 3 * kSecond);
    EXPECT_EQ(die.frame().mean(), electrons);
    die.request.chain.row_correction = true;
    EXPECT_EQ(die.frame().mean(), 0);
  }
}

TEST(FixedPatterns, HaveTheirSizeAndBelongToTheDieNotTheSeed) {
  const auto pattern = [](std::uint64_t seed, std::uint64_t number, EffectSetting effect) {
    TestDie die({seed, false, false, number});
    die.shine(2000);
    die.imager.set_effects({effect});
    die.request.frame = seed;
    return die.frame();
  };
  const EffectSetting prnu{&Effects::prnu, 0.01};
  const EffectSetting dsnu{&Effects::dsnu, 20};
  for (const EffectSetting& effect : {prnu, dsnu}) {
    const Grid first = pattern(1, 1, effect);
    EXPECT_NEAR(first.deviation(), 20, 0.4);
    EXPECT_EQ(first.values, pattern(2, 1, effect).values);
    EXPECT_NEAR(first.correlation(pattern(1, 2, effect)), 0, 0.025);
    EXPECT_NEAR(first.correlation(first, 1, 0), 0, 0.025);
    EXPECT_NEAR(first.correlation(first, 0, 1), 0, 0.025);
  }
  EXPECT_NEAR(pattern(1, 1, prnu).correlation(pattern(1, 1, dsnu)), 0, 0.025);
}

TEST(Corrections, RemoveRowAndColumnNoise) {
  TestDie die;
  die.shine(100);
  die.imager.set_effects({{&Effects::row_noise, 10}, {&Effects::column_noise, 8}});
  const Grid plain = die.frame();
  EXPECT_NEAR(plain.row_means().deviation(), 10, 2);
  EXPECT_NEAR(plain.column_means().deviation(), 8, 1.2);
  die.request.chain.row_correction = true;
  die.request.chain.column_correction = 1;
  const Grid corrected = die.frame();
  EXPECT_NEAR(corrected.mean(), 100, 0.01);
  EXPECT_LT(corrected.deviation(), 0.1);
}

TEST(Corrections, AddTheNoiseOfTheBlackPixelsMeanToEachRow) {
  TestDie die(TestDie::clean(), 256, 512);
  die.shine(0);
  die.imager.set_effects({{&Effects::read_noise, 20}});
  die.request.chain.row_correction = true;
  // A row's mean is over two colours of eight black pixels each, and its own 256.
  EXPECT_NEAR(die.frame().row_means().deviation(), 20 * std::sqrt(1.0 / 16 + 1.0 / 256), 0.6);
}

TEST(Defects, ComeAtTheirRatesAndCanBeCorrected) {
  TestDie die;
  die.shine(500);
  die.imager.set_effects({{&Effects::hot_pixels, 0.004}, {&Effects::dead_pixels, 0.002}});
  const Grid frame = die.frame();
  const auto count = [](const Grid& grid, auto test) {
    return std::count_if(grid.values.begin(), grid.values.end(), test);
  };
  EXPECT_NEAR(count(frame, [](double value) { return value > 500; }), 131, 40);
  EXPECT_NEAR(count(frame, [](double value) { return value == 0; }), 66, 28);
  EXPECT_EQ(frame.values, die.frame().values);
  die.request.chain.defect_correction = true;
  EXPECT_EQ(count(die.frame(), [](double value) { return value != 500; }), 0);
}

TEST(Defects, AreCorrectedFromTheNearestPixelsOfTheSameColour) {
  for (const bool mono : {false, true}) {
    ImagerSettings settings = TestDie::clean();
    settings.mono = mono;
    TestDie die(settings);
    SceneDescription scene;
    scene.chart = Chart::zone_plate;
    die.imager.set_scene(scene.scene());
    const Grid clean = die.frame();
    die.imager.set_effects({{&Effects::dead_pixels, 0.001}});
    const Grid dead = die.frame();
    die.request.chain.defect_correction = true;
    const Grid corrected = die.frame();
    const int step = mono ? 1 : 2;
    int defects = 0;
    for (int y = 0; y < clean.height; ++y) {
      for (int x = 2; x + 2 < clean.width; ++x) {
        if (dead.at(x, y) == clean.at(x, y)) continue;
        ++defects;
        EXPECT_NEAR(corrected.at(x, y), (clean.at(x - step, y) + clean.at(x + step, y)) / 2, 1);
      }
    }
    EXPECT_GT(defects, 10);
  }
}

// Every stage at work, and levels from single electrons to saturation.
void stage_everything(TestDie& die) {
  SceneDescription scene;
  scene.chart = Chart::zone_plate;
  scene.pan = {310, -170};
  scene.shapes.push_back({MovingShape::Kind::disc, 30, 0.001, {}, {900, 400}});
  die.imager.set_scene(scene.scene());
  die.imager.set_light({1.3, Flicker{}});
  die.imager.set_effects({{&Effects::lens_shading, 0.4}, {&Effects::hot_pixels, 0.01}});
  die.request.chain.row_correction = true;
  die.request.chain.analog_gain = {1, 1.5, 2, 1.125};
  die.request.chain.digital_gain = {1, 1.25, 1, 3};
}

TEST(Pixels, AreTheSameOnEveryInstructionSet) {
  const std::int64_t supported = hwy::SupportedTargets();
  std::vector<Grid> frames;
  for (std::int64_t target = HWY_SCALAR; target != 0; target >>= 1) {
    if ((supported & target) == 0 && target < HWY_EMU128) continue;
    // A target that was not compiled falls back to the scalar one.
    hwy::SetSupportedTargetsForTest(target | HWY_SCALAR | HWY_EMU128);
    TestDie die({}, 203, 64);
    stage_everything(die);
    frames.push_back(die.frame());
    EXPECT_EQ(frames.back().values, frames.front().values) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
  EXPECT_GT(frames.front().deviation(), 100);
}

TEST(Pixels, DoNotDependOnTheWindow) {
  TestDie die({}, 203, 64);
  stage_everything(die);
  const Grid whole = die.frame();
  for (const int skip : {1, 2, 3}) {
    for (const bool mirrored : {false, true}) {
      AxisMap columns = AxisMap::window(8 + 37, 42, skip);
      if (mirrored) columns.mirror();
      die.set_columns(columns);
      die.request.frame = 0;
      const Grid part = die.frame();
      for (int y = 0; y < part.height; ++y) {
        for (int x = 0; x < part.width; ++x) {
          ASSERT_EQ(part.at(x, y), whole.at(columns.first[x] - 8, y)) << x << ", " << y;
        }
      }
    }
  }
}

}  // namespace
}  // namespace vsensor::testing

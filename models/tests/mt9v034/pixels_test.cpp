#include "models/tests/mt9v034/fixture.h"

namespace vsensor::testing {
namespace {

using ::testing::Each;

class Mt9v034Pixels : public Mt9v034 {
 protected:
  // Above black, once the black level loop has settled.
  double signal_at(double level) {
    light(0);
    const double black = mean(bench.capture(30));
    light(level);
    return mean(bench.capture(1)) - black;
  }
};

TEST_F(Mt9v034Pixels, AFlipMovesTheWindowByOnePixel) {
  show_addresses();
  start_small({{0x01, 11}, {0x02, 20}});
  EXPECT_EQ(pixel(bench.capture(), 5, 3), sample_at(16, 23));
  start_small({{0x0D, 0x0330}});
  EXPECT_EQ(pixel(bench.capture(), 5, 3), sample_at(11 + 64 - 5, 20 + 16 - 3));
}

TEST_F(Mt9v034Pixels, TheColourPartBeginsWithBlueFlippedOrNot) {
  for (const int read_mode : {0x0300, 0x0310, 0x0320, 0x0330}) {
    CoreBench part("mt9v034", colour());
    part.sensor().imager().set_scene(Scene::drawn([](const Scene::Point&) {
                                       return Scene::Colour{0.1F, 0.3F, 0.6F};
                                     }).with_auto_exposure());
    part.write(small_window({set(0x0D, read_mode)}));
    const MeasuredFrame frame = part.capture();
    EXPECT_EQ(frame.info.bayer, "BGGR");
    EXPECT_THAT((std::vector{pixel(frame, 0, 0), pixel(frame, 1, 0), pixel(frame, 0, 1),
                             pixel(frame, 1, 1)}),
                ElementsAre(32 + 614, 32 + 307, 32 + 307, 32 + 102));
    part.write(0x0D, 0x0305);
    part.measure(1);
    EXPECT_EQ(part.count("colour-limitation"), 1);
  }
}

TEST_F(Mt9v034Pixels, ColumnsAreAveragedAndRowsOnlyIfTheyDifferByUnder200) {
  show_addresses();
  start_small({{0x0D, 0x0308}});
  const MeasuredFrame columns = bench.capture();
  EXPECT_EQ(pixel(columns, 2, 1),
            (sample_at(9, 5) + sample_at(10, 5) + sample_at(11, 5) + sample_at(12, 5)) / 4);
  start_small({{0x0D, 0x0301}, {0x01, 61}});
  const MeasuredFrame rows = bench.capture();
  for (int i = 0; i < 64 * 8; ++i) {
    const int upper = sample_at(61 + i % 64, 4 + i / 64 * 2);
    const int lower = sample_at(61 + i % 64, 5 + i / 64 * 2);
    ASSERT_EQ(rows.pixels[i],
              std::abs(upper - lower) < 200 ? (upper + lower) / 2 : std::min(upper, lower));
  }
}

TEST_F(Mt9v034Pixels, AnalogGainAndTheReferenceScaleTheSignal) {
  for (const auto& [setting, gain] :
       {std::pair{17, 1.0625}, {31, 1.9375}, {35, 2.125}, {64, 4.0}}) {
    start_small({set(0x35, setting)});
    EXPECT_NEAR(signal_at(0.2), 0.2 * 1023 * gain, 1) << setting;
  }
  for (const auto& [setting, volts] : {std::pair{0, 1.0}, {6, 1.6}, {7, 2.1}}) {
    start_small({{0x35, 16}, set(0x2C, setting)});
    EXPECT_NEAR(signal_at(0.2), 0.2 * 1023 * 1.4 / volts, 1) << setting;
  }
}

TEST_F(Mt9v034Pixels, CompandingFollowsFigure24) {
  // Black is at 32 of the 12-bit code.
  start_small({{0x1C, 3}});
  for (const auto& [linear, companded] : {std::pair{32, 32},
                                          {255, 255},
                                          {256, 256},
                                          {401, 328},
                                          {511, 383},
                                          {512, 384},
                                          {1027, 512},
                                          {2047, 767},
                                          {2048, 768},
                                          {3007, 887},
                                          {4095, 1023}}) {
    light((linear - 32) / 4.0 / 1023);
    EXPECT_THAT(bench.capture(1).pixels, Each(companded)) << linear;
  }
}

TEST_F(Mt9v034Pixels, HdrsSlopesAreThoseOfThePartialExposures) {
  const auto slope = [&](double level) {
    return (signal_at(1.2 * level) - signal_at(level)) / (0.2 * level * 1023);
  };
  start_small({{0x0F, 1}});
  EXPECT_NEAR(slope(0.3), 1, 0.02);
  EXPECT_NEAR(slope(2), 1.0 / 16 + 1.0 / 64, 0.003);
  EXPECT_NEAR(slope(12), 1.0 / 64, 0.001);
  EXPECT_THAT(guesses(), HasSubstr("HDR"));
  // By hand: t1 is 8 rows and a half, t2 is 1.4 rows and t3 a tenth of a row.
  start_small({{0x0A, 0}, {0x08, 8}, {0xD3, kRow / 2}, {0x09, 9}, {0xD4, 634}});
  EXPECT_NEAR(slope(1), 0.15, 0.006);
  EXPECT_NEAR(slope(15), 0.01, 0.001);
}

TEST_F(Mt9v034Pixels, EachTileHasItsDigitalGainAtOnce) {
  light(100.0 / 1023);
  start_small({{0x9A, 10}, {0xA0, 4}, {0x80, 0x04F1}, {0x86, 0x04FF}});
  const MeasuredFrame frame = bench.capture();
  EXPECT_EQ(pixel(frame, 9, 3), 32 + 25);
  EXPECT_EQ(pixel(frame, 10, 3), 32 + 100);
  EXPECT_EQ(pixel(frame, 9, 4), 32 + 100);
  EXPECT_EQ(pixel(frame, 10, 4), 32 + 375);
  bench.wait_clocks(100);
  poke(0x80, 0x04F8);
  EXPECT_EQ(pixel(bench.capture(), 0, 0), 32 + 200);
  // At column bin 4 the edge's value must be doubled.
  start_small({{0x0D, 0x0308}, {0x9A, 2 * 12}});
  const MeasuredFrame binned = bench.capture();
  EXPECT_EQ(pixel(binned, 2, 0), 32 + 200);
  EXPECT_EQ(pixel(binned, 3, 0), 32 + 100);
}

TEST_F(Mt9v034Pixels, BlackStepsBetweenTheThresholdsOrFollowsEquation20) {
  light(0);
  start_small();
  EXPECT_THAT(bench.capture().pixels, Each(32));
  bench.write(0x46, 0x3C32);
  const double early = mean(bench.capture(2));
  EXPECT_EQ(mean(bench.capture()) - early, 1) << "two units of offset are one code";
  EXPECT_THAT(bench.capture(30).pixels, Each(50));
  EXPECT_EQ(bench.read(0x42), 50);
  EXPECT_EQ(bench.read(0x48), 36);
  start_small({{0x47, 0x0081}, {0x35, 48}, {0x48, 0}});
  const double black = mean(bench.capture());
  bench.write(0x48, 0x00F6);
  EXPECT_EQ(mean(bench.capture(1)) - black, -10 * 0.25 * (3 + 1));
}

TEST_F(Mt9v034Pixels, ABlackLevelStepThatCanJumpBothThresholdsGivesANote) {
  start_small({{0x35, 64}});
  bench.measure(4);
  EXPECT_THAT(guesses(), IsEmpty());
  start_small({{0x1C, 0x0303}, {0x46, 0x3C36}});
  bench.measure(4);
  // Equation 20: 2 x 0.25 mV x (4 + 1), at four codes for each millivolt.
  EXPECT_THAT(guesses(), HasSubstr("a step is 10 codes"));
}

TEST_F(Mt9v034Pixels, HdrInLightThatChangesIsNotModelled) {
  start_small({{0x0F, 1}});
  bench.measure();
  EXPECT_EQ(bench.count("not-modelled"), 0);
  Light lamp;
  lamp.flicker = Flicker{};
  bench.sensor().imager().set_light(lamp, bench.now());
  bench.measure(2);
  EXPECT_THAT(said("not-modelled"), HasSubstr("HDR"));
}

TEST_F(Mt9v034Pixels, RowCorrectionPutsBlackAtItsConstantAndDarkPixelsCanBeShown) {
  light(100.0 / 1023);
  start_small({{0x70, 1}});
  EXPECT_THAT(bench.capture().pixels, Each(42 + 100));
  start_small({{0x70, 0}, {0x0D, 0x03C0}, {0x06, 8}});
  const MeasuredFrame frame = bench.capture(1);
  EXPECT_EQ(frame.width, 64 + 36);
  EXPECT_EQ(frame.height, 16 + 3);
  EXPECT_EQ(frame.period_clocks, 24 * kRow + 4);
  EXPECT_THAT((std::vector{pixel(frame, 35, 3), pixel(frame, 36, 2), pixel(frame, 36, 3)}),
              ElementsAre(32, 32, 132));
}

TEST_F(Mt9v034Pixels, TestPatternsReplaceThePictureAndRestOnAGuess) {
  for (const auto& [setting, value] :
       {std::pair{0x2800, 5}, {0x3000, 3}, {0x3800, 8}, {0x2555, 0x155}, {0x6555, 0x2AA}}) {
    start_small({set(0x7F, setting)});
    EXPECT_EQ(pixel(bench.capture(), 5, 3), value) << setting;
  }
  EXPECT_THAT(guesses(), HasSubstr("test patterns"));
}

TEST_F(Mt9v034Pixels, AutoExposureTakesRowsFirstAndThenGainWithinTheirLimits) {
  start_small({{0x0B, 480}, {0xAF, 3}, {0xA5, 30}, {0xAD, 100}, {0xAC, 4}, {0xAB, 48}});
  const auto settle = [&](double level) {
    light(level);
    bench.measure(150);
    return std::vector<int>{bench.read(0xBB), bench.read(0xBA), bench.read(0xBC)};
  };
  const auto about = [](int value, int slack) {
    return ::testing::AllOf(::testing::Ge(value - slack), ::testing::Le(value + slack));
  };
  // Bin 30 is 448 codes above black.
  EXPECT_THAT(settle(0.0876), ElementsAre(about(50, 1), 16, 30));
  EXPECT_THAT(settle(0.0292), ElementsAre(100, about(24, 1), about(30, 1)));
  EXPECT_THAT(settle(0.001), ElementsAre(100, 48, about(4, 1)));
  EXPECT_EQ(bench.measure().period_clocks, 102 * kRow + 4);
  EXPECT_THAT(settle(2), ElementsAre(4, 16, about(53, 1)));
  EXPECT_EQ(bench.read(0x0B), 480);
  EXPECT_EQ(bench.read(0x35), 16);
  EXPECT_THAT(guesses(), HasSubstr("auto exposure"));
}

TEST_F(Mt9v034Pixels, AFramesBrightnessMovesTheGainOfTheNextAndTheExposureOfTheOneAfter) {
  light(0.001);
  start_small({{0xAF, 2}, {0xA9, 0}});
  EXPECT_EQ(bench.measure().info.analog_gain[0], 1);
  EXPECT_EQ(bench.measure().info.analog_gain[0], 4);
  start_small({{0xAF, 1}, {0xA6, 0}, {0xAD, 600}});
  for (const int rows : {480, 480, 600}) {
    EXPECT_EQ(sysclks(bench.measure().info.exposure), rows * kRow);
  }
}

TEST_F(Mt9v034Pixels, OnlyWeightedTilesCountForBrightness) {
  show(Scene::drawn([](const Scene::Point& point) {
         const float level = point.x < 32 ? 0.125F : 0.625F;
         return Scene::Colour{level, level, level};
       }).with_auto_exposure());
  start_small({{0x9A, 32}});
  bench.measure(1);
  EXPECT_EQ(bench.read(0xBC), 26);
  bench.write(0x80, 0x0404);
  bench.measure(1);
  EXPECT_EQ(bench.read(0xBC), 42);
}

}  // namespace
}  // namespace vsensor::testing

#include "models/tests/mt9p031/fixture.h"

namespace vsensor::testing {
namespace {

std::vector<int> first_pixels(const MeasuredFrame& frame, int row, int count) {
  const auto first = frame.pixels.begin() + std::ptrdiff_t{row} * frame.width;
  return {first, first + count};
}

}  // namespace

TEST_F(Mt9p031, SkippingReadsPairsFromTheWindowsNearOrFarEnd) {
  small_window();
  show_addresses();
  EXPECT_THAT(first_pixels(frame_after({{0x23, 1}}), 0, 6),
              ElementsAre(sample_at(16, 54), sample_at(17, 54), sample_at(20, 54),
                          sample_at(21, 54), sample_at(24, 54), sample_at(25, 54)));
  EXPECT_TRUE(rc::check([&] {
    const int left = 10 + 2 * pick(0, 50), top = 50 + 2 * pick(0, 50), mirror = pick(0, 3);
    const int column_skip = pick(0, 6), row_skip = pick(0, 7);
    const MeasuredFrame frame =
        frame_after({set(2, left + pick(0, 1)), set(1, top + pick(0, 1)), set(0x22, row_skip),
                     set(0x23, column_skip), set(0x20, mirror << 14 | 0x40)});
    for (int i = 0; i < frame.width * frame.height; ++i) {
      const int x = i % frame.width + i % frame.width / 2 * 2 * column_skip;
      const int y = i / frame.width + i / frame.width / 2 * 2 * row_skip;
      RC_ASSERT(frame.pixels.at(i) == sample_at(left + ((mirror & 1) != 0 ? 63 - x : x),
                                                top + ((mirror & 2) != 0 ? 31 - y : y)));
    }
    RC_ASSERT(frame.info.bayer == (std::array{"GRBG", "RGGB", "BGGR", "GBRG"}[mirror]));
  }));
}

TEST_F(Mt9p031, BinningAveragesNeighboursOfOneColour) {
  const auto mean_of = [](int column, int row, int columns, int rows) {
    double sum = 0;
    for (int i = 0; i < columns * rows; ++i) {
      sum += sample_at(column + 2 * (i % columns), row + 2 * (i / columns));
    }
    return sum / (columns * rows);
  };
  small_window(0x4006, {{0x01, 56}});
  show_addresses();
  EXPECT_NEAR(pixel(frame_after({{0x22, 0x11}, {0x23, 0x11}}), 3, 2), mean_of(21, 60, 2, 2), 0.5);
  // The column start is rounded down to a multiple of 8.
  EXPECT_NEAR(pixel(frame_after({{0x22, 0x33}, {0x23, 0x33}, {0x02, 22}}), 2, 1),
              mean_of(24, 57, 4, 4), 0.5);
  // Mirrored, columns keep their groups, and rows start at the last one and take in a higher one.
  const MeasuredFrame frame = frame_after({{0x22, 0x11}, {0x23, 0x11}, {0x02, 20}, {0x20, 0xC040}});
  EXPECT_NEAR(pixel(frame, 31, 0), mean_of(20, 87, 2, 2), 0.5);
  EXPECT_NEAR(pixel(frame, 31, 1), mean_of(20, 86, 2, 2), 0.5);
  EXPECT_NEAR(pixel(frame, 30, 2), mean_of(21, 83, 2, 2), 0.5);
}

TEST_F(Mt9p031, ABinThatReachesBlackPixelsIsReportedAndTheDriverAvoidsIt) {
  const Driver& driver = *bench.part().driver;
  Mode mode{16, 486};
  mode.bin = mode.column_skip = mode.row_skip = 4;
  mode.mirror_rows = true;
  ASSERT_TRUE(driver.timing_range(mode));
  bench.write(driver.change(mode));
  bench.measure();
  EXPECT_THAT(bench.warnings(), IsEmpty());
  // All 1952 lit rows leave no room for the first bin.
  mode.height = 488;
  EXPECT_FALSE(driver.timing_range(mode));
  // Row 1997 is binned with 1999, 2001 and 2003, and table 5 has the last as dark.
  frame_after({{0x01, 1966}, {0x03, 31}, {0x09, 20}});
  EXPECT_THAT(said("window-outside-array"), HasSubstr("row 2003"));
  // Two columns are a whole group of eight.
  frame_after({{0x02, 2616}, {0x04, 1}});
  EXPECT_THAT(said("window-outside-array"), HasSubstr("column 2623"));
}

TEST_F(Mt9p031, ColumnSumGivesAGainOfTheColumnBinFactor) {
  small_window();
  show_dim_light();
  for (const int bin : {1, 3}) {
    const int averaged = pixel(frame_after({set(0x23, bin * 0x11), set(0x20, 0x40)}), 0, 0) - 168;
    EXPECT_NEAR(pixel(frame_after({{0x20, 0x60}}), 0, 0) - 168, (bin + 1) * averaged, 4);
  }
}

TEST_F(Mt9p031, DarkRowsAndColumnsComeFirstAndMoveNothingElse) {
  small_window(0x4006, {{0x04, 511}, {0x05, 0}});
  show_dim_light();
  for (const auto& [bin, dark] : {std::pair(0, 80), {1, 40}, {3, 20}}) {
    const MeasuredFrame plain = frame_after({set(0x23, bin * 0x11), set(0x20, 0x0040)});
    const MeasuredFrame frame = frame_after({{0x20, 0x1840}});
    EXPECT_EQ(frame.width, dark + plain.width);
    EXPECT_EQ(frame.height, 8 + 32);
    EXPECT_EQ(frame.lead_clocks, 609 - dark);
    EXPECT_EQ(bench.measure().period_clocks, 50 * plain.line_clocks);
    EXPECT_NEAR(pixel(frame, dark - 1, 8), 128, 12);
    EXPECT_EQ(pixel(frame, dark, 7), 168);
    EXPECT_GT(pixel(frame, dark, 8), 500);
  }
}

TEST_F(Mt9p031, TheFullArrayReadoutShowsTables4And5) {
  show(Scene::flat(0.5).with_exposure(0.3));
  const MeasuredFrame frame = frame_after(
      {{0x01, 0}, {0x02, 0}, {0x03, 2003}, {0x04, 2751}, {0x62, 1}, {0x20, 0}, {0x4B, 0}});
  const auto lit = [&](int column, int row) { return pixel(frame, column, row) > 1000; };
  EXPECT_EQ(frame.pixels.size(), 2752 * 2004);
  EXPECT_TRUE(lit(10, 50) && lit(2617, 2001));
  EXPECT_FALSE(lit(9, 50) || lit(10, 49) || lit(2618, 2001) || lit(2617, 2002));
  // The sheet's variant with analog calibration.
  EXPECT_EQ(frame_after({{0x01, 12}, {0x03, 1993}, {0x62, 0}}).height, 1994);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9p031, GainsFollowTable15ForEachColour) {
  small_window();
  show(Scene::flat(0.005).with_exposure(20 * kRow / 24e6));
  const double unity = 0.005 * 4095 * (20 * kRow - kOverhead) / (20 * kRow);
  // Green1 4, blue 4.25, red 9 and green2 128.
  const MeasuredFrame frame =
      frame_after({{0x2B, 0x0020}, {0x2C, 0x0051}, {0x2D, 0x0160}, {0x2E, 0x7860}});
  EXPECT_NEAR(pixel(frame, 0, 0) - 168, 4 * unity, 1);
  EXPECT_NEAR(pixel(frame, 0, 1) - 168, 4.25 * unity, 1);
  EXPECT_NEAR(pixel(frame, 1, 0) - 168, 9 * unity, 2);
  EXPECT_NEAR(pixel(frame, 1, 1) - 168, 128 * unity, 16);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9p031, BlackIsOnTargetInTheFirstFrameAfterAGainChange) {
  small_window(0x4006, {{0x20, 0}, {0x4B, 0}});
  show(Scene::flat(0));
  for (const std::uint16_t gain : {0x60, 0x08, 0x18, 0x7F}) {
    rise("frame_valid");
    bench.write(0x35, gain);
    const MeasuredFrame frame = bench.capture();
    // Four times the thresholds in R0x5F.
    for (int i = 0; i < 4; ++i) EXPECT_NEAR(pixel(frame, i % 2, i / 2), 128, 12) << gain;
  }
  const double plain = mean(bench.capture());
  EXPECT_EQ(mean(frame_after({{0x4B, 0x0FF6}})), plain - 10);
  EXPECT_EQ(mean(frame_after({{0x20, 0x40}, {0x49, 424}})), 424);
}

TEST_F(Mt9p031, ManualOffsetsAreSharedByLockedColoursOfEqualGain) {
  small_window(0x4006, {{0x20, 0}, {0x62, 1}});
  show(Scene::flat(0));
  const MeasuredFrame before = bench.capture();
  const MeasuredFrame locked = frame_after({{0x60, 42}, {0x63, 52}, {0x62, 0x6001}});
  EXPECT_EQ(pixel(locked, 1, 1) - pixel(before, 1, 1), 4 * 10);
  EXPECT_EQ(pixel(locked, 0, 1) - pixel(before, 0, 1), 4 * 20);
  EXPECT_EQ(pixel(frame_after({{0x2B, 9}}), 1, 1), pixel(before, 1, 1));
}

TEST_F(Mt9p031, UnequalGainsOnTheMonochromePartAreReported) {
  SensorConfig config = CoreBench::default_config("mt9p031");
  config.options["mono"] = 1;
  CoreBench mono("mt9p031", config);
  mono.write(0x2C, 0x10);
  EXPECT_EQ(mono.measure().info.bayer, "MONO");
  EXPECT_THAT(mono.warnings(), ElementsAre(HasSubstr("mono-gains-differ")));
}

TEST_F(Mt9p031, EachTestPatternHasItsValues) {
  small_window(0x4006,
               {{0x20, 0}, {0x4B, 0}, {0xA1, 0x5A0}, {0xA2, 0xA50}, {0xA3, 0xAA0}, {0xA4, 3}});
  const auto pattern = [&](int mode) { return frame_after({set(0xA0, mode << 3 | 1)}); };
  EXPECT_THAT(first_pixels(pattern(0), 0, 3), ElementsAre(0x5A0, 0xA50, 0x5A0));
  EXPECT_THAT(first_pixels(pattern(0), 1, 3), ElementsAre(0xAA0, 0x5A0, 0xAA0));
  EXPECT_THAT(bench.sensor().diagnostics().all(), IsEmpty());
  EXPECT_THAT(first_pixels(pattern(1), 5, 3), ElementsAre(0, 1, 2));
  EXPECT_THAT(first_pixels(pattern(2), 5, 3), ElementsAre(5, 5, 5));
  EXPECT_THAT(first_pixels(pattern(3), 5, 3), ElementsAre(5, 6, 7));
  EXPECT_THAT(first_pixels(pattern(4), 5, 3), ElementsAre(0x5A0, 0xA5F, 0x5A0));
  EXPECT_THAT(first_pixels(pattern(5), 5, 13),
              ElementsAre(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 1));
  EXPECT_THAT(first_pixels(pattern(6), 2, 2), ElementsAre(0x5A0, 0x5A0));
  EXPECT_THAT(first_pixels(pattern(6), 3, 2), ElementsAre(0xAA0, 0xAA0));
  EXPECT_THAT(first_pixels(pattern(7), 1, 7),
              ElementsAre(0x5A0, 0x5A0, 0x5A0, 0xAA0, 0xAA0, 0xAA0, 0x5A0));
  const MeasuredFrame bars = pattern(8);
  std::vector<std::string> colours;
  for (int x = 0; x < 64; x += 8) {
    const auto lit = [&](int dx, int y, const char* name) {
      return std::string(pixel(bars, x + dx, y) == 4095 ? name : "");
    };
    colours.push_back(lit(1, 0, "r") + lit(0, 0, "g") + lit(0, 1, "b"));
  }
  EXPECT_THAT(colours, ElementsAre("rgb", "rg", "gb", "g", "rb", "r", "b", ""));
  EXPECT_TRUE(bars.info.test_pattern);
  for (int mode = 1; mode <= 8; ++mode) {
    EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("test pattern " + std::to_string(mode)));
  }
}

TEST_F(Mt9p031, TheDigitalGainAndBlackLevelActOnATestPattern) {
  small_window(0x4006, {{0xA0, 1}, {0xA1, 1000}, {0xA2, 500}});
  // The dark pixels hold the same values, so the row correction takes the pattern away.
  EXPECT_EQ(mean(bench.capture()), 168);
  EXPECT_THAT(said("test-pattern-altered"), HasSubstr("row_blc"));
  const MeasuredFrame frame = frame_after({{0x20, 0x1000}, {0x35, 0x0820}});
  EXPECT_EQ(pixel(frame, 79, 0), 2 * 500);
  EXPECT_EQ(pixel(frame, 80, 0), 2 * 1000 + 40);
}

}  // namespace vsensor::testing

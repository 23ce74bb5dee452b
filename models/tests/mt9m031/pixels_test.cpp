#include "base/tests/support/support.h"
#include "models/tests/mt9m031/fixture.h"

namespace vsensor::testing {
namespace {

// The value of the pixel at an array address, for the raw scene below.
int raw_value(int column, int row) { return 400 + 4 * column + 48 * row + column * row % 5 * 4; }

class Mt9m031Raw : public Mt9m031 {
 protected:
  MeasuredFrame read_out(const WriteList& writes) {
    std::string pgm = "P2 80 48 4095\n";
    for (int i = 0; i < 80 * 48; ++i) pgm += std::to_string(raw_value(i % 80, i / 80)) + "\n";
    show(Scene::raw(scratch_.write("array.pgm", pgm), Scene::Address{0, 0}));
    small_window(writes);
    return bench->capture();
  }
  template <typename Expected>
  static void expect_pixels(const MeasuredFrame& frame, int width, int height, Expected expected) {
    ASSERT_EQ(frame.width, width);
    ASSERT_EQ(frame.height, height);
    for (int i = 0; i < width * height; ++i) {
      ASSERT_EQ(frame.pixels[i], expected(i % width, i / width)) << i % width << ", " << i / width;
    }
  }

 private:
  Scratch scratch_;
};

TEST_F(Mt9m031Raw, TheWindowIsReadFromItsStart) {
  const MeasuredFrame frame = read_out({{0x3004, 5}, {0x3002, 6}});
  expect_pixels(frame, 61, 30, [](int x, int y) { return raw_value(5 + x, 6 + y); });
  EXPECT_EQ(frame.info.bayer, "RGGB");
}

TEST_F(Mt9m031Raw, MirrorAndFlipShiftByOnePixelToKeepTheBayerOrder) {
  const MeasuredFrame frame = read_out({{0x3040, 0xC000}});
  expect_pixels(frame, 64, 32, [](int x, int y) { return raw_value(66 - x, 36 - y); });
  EXPECT_EQ(frame.info.bayer, "GRBG");
}

TEST_F(Mt9m031Raw, ColourSkipKeepsPairsOfRows) {
  expect_pixels(read_out({{0x30A6, 7}}), 64, 8,
                [](int x, int y) { return raw_value(2 + x, 4 + y / 2 * 8 + y % 2); });
}

TEST_F(Mt9m031Raw, AFlippedSkipBeginsOnePastTheWindowsEnd) {
  const MeasuredFrame frame = read_out({{0x30A6, 7}, {0x3040, 0x8000}});
  expect_pixels(frame, 64, 8,
                [](int x, int y) { return raw_value(2 + x, 36 - y / 2 * 8 - y % 2); });
  EXPECT_EQ(frame.info.bayer, "GRBG");
  EXPECT_THAT(messages("assumed-behaviour"), HasSubstr("true_bayer"));
}

TEST_F(Mt9m031, AMonochromePartNeedsItsBitToBin) {
  power_up({{"mono", 1}});
  small_window({{0x3032, 1}});
  bench->measure();
  EXPECT_THAT(bench->warnings(), ElementsAre(HasSubstr("mono_chrome clear")));
}

TEST_F(Mt9m031, APatternNamesTheStagesThatCouldAlterIt) {
  small_window({{0x3070, 2}, {0x30EA, 0x8000}, {0x3044, 0x0004}, {0x30D4, 0x6007}, {0x301E, 0}});
  bench->measure();
  EXPECT_EQ(bench->count("assumed-behaviour"), 0);
  write({{0x301E, 300}, {0x30EA, 0}});
  bench->measure(1);
  EXPECT_THAT(messages("assumed-behaviour"),
              HasSubstr("it: black level correction (R0x30EA[15]), the pedestal"));
}

TEST_F(Mt9m031Raw, MonochromeSkipKeepsSingleRows) {
  power_up({{"mono", 1}});
  const MeasuredFrame frame = read_out({{0x30A6, 3}, {0x30B0, 0x80}});
  expect_pixels(frame, 64, 16, [](int x, int y) { return raw_value(2 + x, 4 + 2 * y); });
  EXPECT_EQ(frame.info.bayer, "MONO");
  EXPECT_THAT(bench->warnings(), IsEmpty());
}

TEST_F(Mt9m031Raw, ColourBinningAveragesEachColourAndKeepsTheRate) {
  expect_pixels(read_out({{0x3032, 2}, {0x306E, 0x9010}}), 32, 16, [](int x, int y) {
    const int column = 2 + x / 2 * 4 + x % 2;
    const int row = 4 + y / 2 * 4 + y % 2;
    return (raw_value(column, row) + raw_value(column + 2, row) + raw_value(column, row + 2) +
            raw_value(column + 2, row + 2)) /
           4;
  });
  EXPECT_EQ(bench->measure().period_clocks, kFrame);
}

TEST_F(Mt9m031Raw, MonochromeBinningAveragesNeighbours) {
  expect_pixels(read_out({{0x3032, 1}, {0x30B0, 0x80}}), 32, 32, [](int x, int y) {
    return (raw_value(2 + 2 * x, 4 + y) + raw_value(3 + 2 * x, 4 + y)) / 2;
  });
}

TEST_F(Mt9m031Raw, GainsActAboveThePedestal) {
  const MeasuredFrame frame = read_out(
      {{0x30B0, 0x10}, {0x3056, 8}, {0x305A, 16}, {0x3058, 24}, {0x305C, 4}, {0x301E, 100}});
  expect_pixels(frame, 64, 32, [](int x, int y) {
    const int gain = std::array{8, 16, 24, 4}[y % 2 * 2 + x % 2];
    return 100 + 2 * gain * (raw_value(2 + x, 4 + y) - 300) / 32;
  });
}

TEST_F(Mt9m031Raw, CursorsCoverThePictureWithTheTestData) {
  const MeasuredFrame frame = read_out({{0x3074, 1},
                                        {0x3072, 2},
                                        {0x3076, 3},
                                        {0x3078, 4},
                                        {0x31E8, 10},
                                        {0x31EC, 2},
                                        {0x31EA, 20},
                                        {0x31EE, 4}});
  expect_pixels(frame, 64, 32, [](int x, int y) {
    const bool cursor = (y >= 6 && y < 8) || (x >= 18 && x < 22);
    return cursor ? 1 + y % 2 * 2 + x % 2 : raw_value(2 + x, 4 + y);
  });
}

TEST_F(Mt9m031Raw, DarkRowsAndColumnsComeAheadOfThePicture) {
  expect_pixels(read_out({{0x3044, 0x1604}}), 128, 46, [](int x, int y) {
    return x < 64 || y < 14 ? 300 : raw_value(2 + x - 64, 4 + y - 14);
  });
  bench->write(0x3044, 0x0C04);
  EXPECT_EQ(bench->measure(1).height, 38);
}

TEST_F(Mt9m031, SolidPatternFillsDarkPixelsTooAndTakesDigitalGain) {
  small_window({{0x3070, 1},
                {0x3074, 0x111},
                {0x3072, 0x222},
                {0x3076, 0x333},
                {0x3078, 0x444},
                {0x3044, 0x0C04},
                {0x305C, 0x40}});
  const MeasuredFrame frame = bench->capture();
  for (const int y : {0, 6, 36}) {
    EXPECT_THAT(part_of_row(frame, y, 10, 2), ElementsAre(0x111, 0x222));
    EXPECT_THAT(part_of_row(frame, y + 1, 10, 2), ElementsAre(0x333, 0x888));
  }
}

TEST_F(Mt9m031, ColourBarsAre160WideAndMirrorReversesThem) {
  const std::vector<std::string> bars{"RGB", "RG", "GB", "G", "RB", "R", "B", ""};
  for (const std::uint16_t mirror : {0, 0x4000}) {
    power_up();
    small_window({{0x3070, 2}, {0x3008, 1281}, {0x3040, mirror}});
    const MeasuredFrame frame = bench->capture();
    for (int i = 0; i < 1280 * 4; ++i) {
      const int x = i % 1280;
      const std::string& bar = bars[mirror != 0 ? 7 - x / 160 : x / 160];
      const bool lit = bar.find("GRBG"[i / 1280 % 2 * 2 + x % 2]) != std::string::npos;
      ASSERT_EQ(frame.pixels[i], lit ? 0xFFF : 0) << i;
    }
  }
}

TEST_F(Mt9m031, BarsFadeTowardsHalfScaleOnRow1024) {
  small_window({{0x3070, 3}, {0x3008, 1281}, {0x3006, 523}, {0x300A, 600}});
  const MeasuredFrame frame = bench->capture();
  EXPECT_EQ(at(frame, 0, 0), 0xFFF);
  EXPECT_EQ(at(frame, 0, 512), 0xFFF - 1024);
  EXPECT_EQ(at(frame, 1120, 512), 1024);
  EXPECT_EQ(at(frame, 1120, 30), 60);
  EXPECT_EQ(at(frame, 1200, 30), 32);
}

TEST_F(Mt9m031, WalkingOnesStartEachRowAtOne) {
  small_window({{0x3070, 256}});
  const MeasuredFrame frame = bench->capture();
  const std::array values{0x001, 0x002, 0x004, 0x008, 0x010, 0x020, 0x040,
                          0x080, 0x100, 0x200, 0x400, 0x800, 0xFFF, 0x000};
  for (int i = 0; i < 64 * 32; ++i) ASSERT_EQ(frame.pixels[i], values[i % 64 / 2 % 14]) << i;
}

TEST_F(Mt9m031, ThePedestalChangesInMidFrame) {
  flat(0);
  small_window();
  FrameMeter meter;
  std::vector<std::uint16_t> pixels;
  meter.on_start = [](Time) { return true; };
  meter.on_end = [&](MeasuredFrame& frame) { pixels = frame.pixels; };
  bench->sensor().add_observer(meter);
  enter_frame();
  bench->write(0x301E, 168);
  bench->wait_edge("frame_valid", false);
  bench->sensor().remove_observer(meter);
  EXPECT_EQ(pixels.front(), 300);
  EXPECT_EQ(pixels.back(), 168);
}

TEST_F(Mt9m031, BlackLevelLoopSlowlyRemovesTheOffsetThatGainBrings) {
  flat(0);
  small_window({{0x3044, 0x0004}});
  EXPECT_NEAR(mean(bench->capture()), 300, 1.5);
  bench->write(0x30B0, 0x30);
  EXPECT_GT(mean(bench->capture(1)), 330);
  EXPECT_NEAR(mean(bench->capture(30)), 300, 1.5);
  bench->write(0x30EA, 0x8000);
  EXPECT_GT(mean(bench->capture(30)), 350);
  bench->write(0x3044, 0x0404);
  EXPECT_NEAR(mean(bench->capture(1)), 300, 1);
}

// The standard deviation of the means of a frame's rows or columns.
double spread_of_means(const MeasuredFrame& frame, bool of_rows) {
  std::vector<double> means(of_rows ? frame.height : frame.width);
  for (int i = 0; i < frame.width * frame.height; ++i) {
    means[of_rows ? i / frame.width : i % frame.width] +=
        frame.pixels[i] / static_cast<double>(of_rows ? frame.width : frame.height);
  }
  const double count = static_cast<double>(means.size());
  const double mean = std::accumulate(means.begin(), means.end(), 0.0) / count;
  return std::sqrt(std::inner_product(means.begin(), means.end(), means.begin(), 0.0) / count -
                   mean * mean + 1e-6);
}

TEST_F(Mt9m031, RowNoiseCorrectionRemovesRowNoise) {
  flat(0);
  bench->sensor().imager().set_effects({{&Effects::row_noise, 50}});
  small_window();
  EXPECT_LT(spread_of_means(bench->capture(), true), 1);
  bench->write(0x3044, 0x0004);
  EXPECT_GT(spread_of_means(bench->capture(1), true), 10);
}

TEST_F(Mt9m031, MirroringNeedsColumnCorrectionRetriggered) {
  flat(0);
  bench->sensor().imager().set_effects({{&Effects::column_noise, 50}});
  small_window();
  EXPECT_LT(spread_of_means(bench->capture(), false), 1);
  bench->write(0x3040, 0x4000);
  EXPECT_GT(spread_of_means(bench->capture(20), false), 10);
  EXPECT_EQ(bench->count("column-correction-stale"), 1);
  write({{0x30D4, 0x6007}, {0x30D4, 0xE007}});
  EXPECT_GT(spread_of_means(bench->capture(3), false), 4);
  EXPECT_LT(spread_of_means(bench->capture(4), false), 1);
}

TEST_F(Mt9m031, DefectCorrectionIsAnOption) {
  for (const bool corrected : {false, true}) {
    power_up({{"defect_correction", corrected}});
    flat(0.5);
    bench->sensor().imager().set_effects({{&Effects::dead_pixels, 1e-4}});
    small_window({{0x3008, 1281}, {0x3006, 203}, {0x300A, 230}});
    const std::vector<std::uint16_t> pixels = bench->capture().pixels;
    EXPECT_EQ(*std::min_element(pixels.begin(), pixels.end()) > 1000, corrected);
  }
}

TEST_F(Mt9m031, UnequalColourGainsAreReportedOnTheMonochromePartAlone) {
  for (const bool mono : {false, true}) {
    power_up({{"mono", mono}});
    small_window({{0x305E, 48}});
    bench->measure();
    EXPECT_THAT(bench->warnings(), IsEmpty());
    write({{0x3058, 64}});
    bench->measure(1);
    EXPECT_EQ(
        messages("mono-gains-differ").find("green1 1.5, blue 2, red 1.5") != std::string::npos,
        mono);
  }
}

}  // namespace
}  // namespace vsensor::testing

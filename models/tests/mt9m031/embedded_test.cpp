#include "models/tests/mt9m031/fixture.h"

namespace vsensor::testing {
namespace {

class Mt9m031Embedded : public Mt9m031 {
 protected:
  // 640 x 64 between the embedded rows.
  void stream(const WriteList& more = {}) {
    WriteList writes{{0x3008, 641}, {0x3006, 67}, {0x3064, 0x1982}};
    writes.insert(writes.end(), more.begin(), more.end());
    small_window(writes);
  }
  static int embedded(const MeasuredFrame& frame, int address) {
    const int y = address < 0x3130 ? 0 : 1;
    const int x = 6 + 2 * (address - (y == 0 ? 0x3000 : 0x3136));
    return at(frame, x, y) >> 4 << 8 | at(frame, x + 2, y) >> 4;
  }
  static int quantity(const MeasuredFrame& frame, int x, int y) {
    return at(frame, x, y) >> 2 << 10 | at(frame, x + 1, y) >> 2;
  }
  static int reported_mean(const MeasuredFrame& frame) {
    return quantity(frame, 2, frame.height - 1);
  }
  // Checks both statistics rows against the even pixels of `region` of the picture.
  static void expect_statistics(const MeasuredFrame& frame, Rect region) {
    std::vector<int> bins(244);
    std::int64_t sum = 0;
    int count = 0;
    for (int y = region.row; y < region.row + region.height; y += 2) {
      for (int x = region.column; x < region.column + region.width; x += 2, ++count) {
        ++bins[at(frame, x, y + 2) >> 6];
        sum += at(frame, x, y + 2);
      }
    }
    for (int bin = 0; bin < 244; ++bin) {
      ASSERT_EQ(quantity(frame, 6 + 2 * bin, frame.height - 2), bins[bin]) << bin;
    }
    EXPECT_EQ(reported_mean(frame), sum / count);
  }
  std::vector<int> means(int frames) {
    std::vector<int> result;
    while (frames-- > 0) result.push_back(reported_mean(bench->capture()));
    return result;
  }
};

TEST_F(Mt9m031Embedded, RegisterRowsHaveTheDocumentedLayout) {
  stream({{0x31D2, 0xABCD}});
  const MeasuredFrame frame = bench->capture();
  EXPECT_THAT(part_of_row(frame, 0, 0, 9),
              ElementsAre(0x0A0, 0xAA0, 0x300, 0xA50, 0x000, 0x5A0, 0x240, 0x5A0, 0x010));
  EXPECT_EQ(at(frame, 611, 0), 0x5A0);
  EXPECT_THAT(part_of_row(frame, 0, 613, 27), Each(0x070));
  EXPECT_THAT(part_of_row(frame, 1, 0, 6), ElementsAre(0x0A0, 0xAA0, 0x310, 0xA50, 0x360, 0x5A0));
  EXPECT_THAT(part_of_row(frame, 1, 281, 12), ElementsAre(0xAA0, 0x310, 0xA50, 0xD00, 0x5A0, 0,
                                                          0x5A0, 0, 0x5A0, 0xAB0, 0x5A0, 0xCD0));
  EXPECT_EQ(at(frame, 376, 1), 0x200);
  EXPECT_THAT(part_of_row(frame, 1, 381, 259), Each(0x070));
  EXPECT_THAT(part_of_row(frame, 66, 0, 6), ElementsAre(0x0B0, 0x7B0, 0, 4, 0xAB << 2, 0xCD << 2));
  EXPECT_THAT(part_of_row(frame, 66, 494, 146), Each(0x070));
  EXPECT_THAT(part_of_row(frame, 67, 0, 2), ElementsAre(0x0B0, 0x030));
  EXPECT_THAT(part_of_row(frame, 67, 14, 626), Each(0x070));
}

TEST_F(Mt9m031Embedded, RegisterRowsHoldWhatTheirFrameWasTakenWith) {
  stream();
  enter_frame();
  write({{0x3012, 40}, {0x305E, 0x30}, {0x3008, 701}});
  const MeasuredFrame next = bench->capture();
  const MeasuredFrame after = bench->capture();
  EXPECT_EQ(embedded(next, 0x3008), 701);
  EXPECT_EQ(embedded(next, 0x305A), 0x30);
  EXPECT_EQ(embedded(next, 0x3012), 20);
  EXPECT_EQ(embedded(after, 0x3012), 40);
  EXPECT_EQ(embedded(next, 0x303A), 2);
  EXPECT_EQ(embedded(after, 0x303A), 3);
  EXPECT_EQ(embedded(after, 0x3152), reported_mean(next));
  EXPECT_EQ(bench->read(0x3152), reported_mean(after));
}

TEST_F(Mt9m031Embedded, TheHistogramIsThatOfTheFramesGrPixels) {
  power_up({}, true);
  bench->start_up();
  expect_statistics(bench->capture(), {0, 0, 1280, 960});
  write({{0x3140, 1000}, {0x3142, 100}, {0x3146, 200}, {0x3040, 0xC000}});
  expect_statistics(bench->capture(1), {1000, 100, 280, 200});
  write({{0x3140, 0}, {0x3032, 2}, {0x306E, 0x9110}});
  expect_statistics(bench->capture(1), {0, 100, 640, 200});
}

TEST_F(Mt9m031Embedded, StatisticsAreTakenBeforeTheBinnerByDefault) {
  flat(0.25);
  stream({{0x3008, 1281}, {0x3032, 2}, {0x306E, 0x9010}});
  const MeasuredFrame frame = bench->capture();
  EXPECT_EQ(quantity(frame, 6 + 2 * (at(frame, 0, 2) >> 6), frame.height - 2), 640 * 32);
}

TEST_F(Mt9m031Embedded, AutoExposureSettlesAfterTheLightStepsEitherWay) {
  flat(0.25, 400);
  stream({{0x300A, 700}, {0x3100, 1}});
  for (const int rows : {400, 50, 400}) {
    flat(0.25, rows);
    const std::vector<int> seen = means(20);
    const std::vector<int> last(seen.end() - 6, seen.end());
    EXPECT_THAT(last, Each(seen.back()));
    // Half of the minimum step, which is 0.44 EV.
    EXPECT_NEAR(std::log2(seen.back() / 1280.0), 0, 0.22) << rows;
    EXPECT_NEAR(bench->read(0x3164), rows, rows / 4.0);
  }
}

TEST_F(Mt9m031Embedded, AutoExposureMovesEverySecondFrameWithinItsLargestStep) {
  flat(0);
  stream({{0x300A, 700}, {0x310A, 1}, {0x3100, 1}});
  std::vector<int> rows;
  for (int i = 0; i < 16; i += 1) rows.push_back(embedded(bench->capture(), 0x30AC));
  EXPECT_THAT(
      rows, ElementsAre(20, 20, 40, 40, 80, 80, 160, 160, 320, 320, 640, 640, 672, 672, 672, 672));
}

TEST_F(Mt9m031Embedded, AutoExposureSaysWhenItSlowsTheFrames) {
  flat(0);
  stream({{0x3100, 1}});
  EXPECT_EQ(bench->measure(8).period_clocks, 672 * kRow + 12);
  EXPECT_THAT(messages("exposure-stretches-frame"), HasSubstr("R0x311C"));
}

TEST_F(Mt9m031Embedded, DampingScalesTheStep) {
  flat(0);
  // log2(1200 / 300) is 2 EV, and the damping is 0.25 + 2 x 0.125.
  stream({{0x3102, 1200}, {0x310C, 0x40}, {0x310E, 0x20}, {0x3100, 1}});
  bench->measure();
  EXPECT_EQ(bench->read(0x3164), 40);
}

TEST_F(Mt9m031Embedded, AutoExposureAddsColumnThenDigitalGainAndTakesThemBack) {
  flat(0.25, 672 * 24);
  stream({{0x300A, 700}, {0x3100, 0x13}});
  EXPECT_NEAR(std::log2(means(40).back() / 1280.0), 0, 0.22);
  EXPECT_EQ(bench->read(0x3164), 672);
  EXPECT_EQ(bench->read(0x312A) >> 8, 3);
  EXPECT_NEAR(bench->read(0x312A) & 0xFF, 3 * 32, 24);
  flat(0.25, 100);
  EXPECT_NEAR(std::log2(means(40).back() / 1280.0), 0, 0.22);
  EXPECT_EQ(bench->read(0x312A), 0x0020);
  bench->write(0x3100, 0x53);
  EXPECT_THAT(bench->measure(20).info.analog_gain, Each(4));
}

TEST_F(Mt9m031Embedded, AutoExposureDoesNotLengthenOverItsDarkCurrentThreshold) {
  flat(0);
  bench->sensor().imager().set_effects({{&Effects::dark_current, 1e5}});
  stream({{0x3124, 5}, {0x3100, 1}});
  bench->measure(6);
  EXPECT_GT(bench->read(0x3188), 5);
  EXPECT_EQ(bench->read(0x3164), 20);
}

TEST_F(Mt9m031Embedded, AutoExposureOverridesWritesAndSaysSo) {
  flat(0.25);
  stream({{0x3100, 1}});
  bench->write(0x3012, 80);
  EXPECT_EQ(exposure_clocks(bench->measure(4)), 20 * kRow);
  EXPECT_THAT(messages("write-overridden"), HasSubstr("R0x3100[0]"));
  bench->write(0x3100, 0);
  EXPECT_EQ(exposure_clocks(bench->measure(3)), 80 * kRow);
}

TEST_F(Mt9m031Embedded, ResultsDoNotDependOnWhoLooked) {
  std::vector<std::vector<std::uint16_t>> last;
  for (const bool look : {false, true}) {
    power_up({}, true);
    stream({{0x3100, 0x13}});
    for (int i = 0; i < 9; ++i) look ? bench->capture() : bench->measure();
    last.push_back(bench->capture().pixels);
  }
  EXPECT_EQ(last[0], last[1]);
}

}  // namespace
}  // namespace vsensor::testing

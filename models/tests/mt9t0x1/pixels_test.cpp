#include <rapidcheck.h>
#include <vsensor/scene.h>

#include "base/tests/support/support.h"
#include "models/tests/mt9t0x1/fixture.h"

namespace vsensor::testing {
namespace {

constexpr int kRawSize = 160;

int raw_sample(int x, int y) {
  return x < kRawSize && y < kRawSize ? (x * 37 + y * 101 + x * y) % 1024 : 42;
}

Scene raw_scene(const Scratch& scratch) {
  std::string pgm = "P5\n160 160\n1023\n";
  for (int i = 0; i < kRawSize * kRawSize; ++i) {
    const int sample = raw_sample(i % kRawSize, i / kRawSize);
    pgm += {static_cast<char>(sample >> 8), static_cast<char>(sample)};
  }
  return Scene::raw(scratch.write("capture.pgm", pgm));
}

// A tenth of full scale with the small window's 20-row shutter.
Scene dim_scene() { return Scene::flat(0.1).with_exposure((20 * 1000 - 199) / 48e6); }

}  // namespace

TEST_P(Mt9t0x1, ARawSceneComesOutBitForBitThroughAnyWindowSkipAndMirror) {
  const Scratch scratch;
  bench.sensor().imager().set_scene(raw_scene(scratch));
  EXPECT_TRUE(rc::check([&] {
    const auto pick = [](int max) { return *rc::gen::resize(100, rc::gen::inRange(0, max + 1)); };
    const int left = 2 * pick(30), top = 2 * pick(30), width = 2 + 2 * pick(9),
              height = 2 + 2 * pick(9);
    const int column_skip = 1 + pick(7), row_skip = 1 + pick(7), mirror = pick(3);
    for (const auto& [address, value] : {std::pair(0x02, 32 + left),
                                         {0x01, 20 + top},
                                         {0x04, width * column_skip - 1},
                                         {0x03, height * row_skip - 1},
                                         {0x23, column_skip - 1},
                                         {0x22, row_skip - 1},
                                         {0x20, mirror << 14},
                                         {0x09, 5},
                                         {0x0B, 1}}) {
      bench.write(address, value);
    }
    std::vector<std::uint16_t> expected;
    for (int i = 0; i < width * height; ++i) {
      const int x = (mirror & 1) != 0 ? width - 1 - i % width : i % width;
      const int y = (mirror & 2) != 0 ? height - 1 - i / width : i / width;
      expected.push_back(
          raw_sample(left + x / 2 * 2 * column_skip + x % 2, top + y / 2 * 2 * row_skip + y % 2));
    }
    const MeasuredFrame frame = bench.capture();
    RC_ASSERT(frame.pixels == expected);
    RC_ASSERT(frame.info.bayer == (std::array{"GRBG", "RGGB", "BGGR", "GBRG"}[mirror]));
  }));
}

TEST_P(Mt9t0x1, BinningAveragesNeighboursOfOneColour) {
  const Scratch scratch;
  bench.sensor().imager().set_scene(raw_scene(scratch));
  small_window({{0x22, 0x11}, {0x23, 0x11}});
  const MeasuredFrame frame = bench.capture();
  ASSERT_EQ(frame.width, 32);
  // Output (3, 2) is red, from columns 5 and 7 of rows 4 and 6.
  EXPECT_NEAR(frame.pixels[2 * 32 + 3],
              (raw_sample(5, 4) + raw_sample(7, 4) + raw_sample(5, 6) + raw_sample(7, 6)) / 4.0,
              0.5);
}

TEST_P(Mt9t0x1, AGainShowsInTheNextFrameAndAShutterInTheOneAfter) {
  bench.sensor().imager().set_scene(dim_scene());
  small_window();
  EXPECT_NEAR(mean(bench.capture()), 42 + 102.3, 1);
  enter_frame();
  bench.write({{0x35, 0x10}, {0x09, 10}});
  EXPECT_NEAR(mean(bench.capture()), 42 + 204.6, 1);
  EXPECT_NEAR(mean(bench.capture()), 42 + 204.6 * 9801 / 19801, 1);
}

TEST_P(Mt9t0x1, EachColourHasItsOwnGains) {
  bench.sensor().imager().set_scene(dim_scene());
  // Green1 1.5, red 2 x 2, blue 1 x (1 + 16 / 8), green2 1; a black level of 16.
  small_window({{0x2B, 0x000C}, {0x2D, 0x0050}, {0x2C, 0x1008}, {0x49, 0x0040}});
  const MeasuredFrame frame = bench.capture();
  EXPECT_NEAR(frame.pixels[0], 16 + 1.5 * 102.3, 1);
  EXPECT_NEAR(frame.pixels[1], 16 + 4 * 102.3, 1);
  EXPECT_NEAR(frame.pixels[64], 16 + 3 * 102.3, 3);
  EXPECT_NEAR(frame.pixels[65], 16 + 102.3, 1);
  EXPECT_EQ(bench.read(0x35), 0x000C);
}

TEST_P(Mt9t0x1, TestDataAlternatesWithItsInverseWhateverTheGain) {
  small_window({{0x32, 0x04A4}, {0x07, 0x0042}, {0x35, 0x20}});
  const MeasuredFrame frame = bench.capture();
  for (std::size_t i = 0; i < frame.pixels.size(); ++i) {
    ASSERT_EQ(frame.pixels[i], i % 2 == 0 ? 0x129 : 0x2D6);
  }
}

TEST_P(Mt9t0x1, DarkRowsAndColumnsComeOutOfTheBlanking) {
  bench.sensor().imager().set_scene(dim_scene());
  small_window({{0x06, 25}, {0x1E, 0xC0C0}, {0x20, 0x0800}});
  const MeasuredFrame frame = bench.capture(1);
  ASSERT_EQ(frame.width, 28 + 64);
  ASSERT_EQ(frame.height, 16 + 32);
  EXPECT_EQ(frame.period_clocks, 58 * kRow);
  EXPECT_EQ(frame.pixels[15 * 92 + 50], 42);
  EXPECT_EQ(frame.pixels[16 * 92 + 27], 42);
  EXPECT_NEAR(frame.pixels[16 * 92 + 28], 42 + 102.3, 1);
  EXPECT_EQ(frame.info.bayer, "GRBG");
}

// With row-wise correction off, DOUT is the ADC's value and R0x4B's 10.
TEST_P(Mt9t0x1, CalibrationBringsBlackBackIntoItsTargetAfterAGainChange) {
  bench.sensor().imager().set_scene(Scene::flat(0));
  const auto expect_on_target = [](const MeasuredFrame& frame, int low, int high) {
    for (const int i : {0, 1, 64, 65}) {
      EXPECT_GE(frame.pixels[i] - 10, low);
      EXPECT_LE(frame.pixels[i] - 10, high);
    }
  };
  small_window({{0x1E, 0xC000}});
  expect_on_target(bench.capture(4), 29, 35);
  const int offset = bench.read(0x60);
  bench.write(0x35, 0x60);
  expect_on_target(bench.capture(30), 29, 35);
  EXPECT_LT(static_cast<std::int16_t>(bench.read(0x60) << 7) / 128, offset - 5);

  // Without fast sampling and the binary search it moves a step a frame.
  bench.write({{0x62, 0x8800}, {0x5D, 0x7060}, {0x5F, 0x6864}});
  const int before = bench.capture().pixels[0];
  EXPECT_EQ(bench.capture(9).pixels[0], before + 10);
  bench.write(0x62, 0x1000);
  expect_on_target(bench.capture(20), 100, 104);
}

TEST_P(Mt9t0x1, OffsetsCanBeSetByHandLockedOrSwitchedOff) {
  bench.sensor().imager().set_scene(Scene::flat(0));
  small_window({{0x1E, 0xC000}, {0x62, 0x0002}});
  const MeasuredFrame bare = bench.capture();
  bench.write({{0x62, 0x0001}, {0x63, 100}, {0x60, 0xFF80}});
  const MeasuredFrame manual = bench.capture(2);
  EXPECT_EQ(manual.pixels[1], bare.pixels[1] + 100);
  EXPECT_EQ(manual.pixels[0], 10);
  EXPECT_EQ(bench.read(0x60), 0x180);

  bench.write({{0x35, 0x60}, {0x62, 0x6000}});
  bench.measure(20);
  EXPECT_EQ(bench.read(0x61), bench.read(0x60));
  EXPECT_EQ(bench.read(0x64), bench.read(0x63));
  EXPECT_THAT(bench.warnings(), ::testing::ElementsAre(::testing::HasSubstr("14:13 stay 0")));
}

TEST_P(Mt9t0x1, ABadFrameThatIsShownDiffersFromAGoodOne) {
  bench.sensor().imager().set_scene(Scene::flat(0.5).with_exposure(20 * kRow / 48e6), 0);
  small_window({{0x20, 0x0001}});
  bench.measure(2);
  enter_frame();
  bench.write(0x01, 60);
  const MeasuredFrame bad = bench.capture();
  const MeasuredFrame good = bench.capture();
  EXPECT_NEAR(bad.pixels.front() - 42, (good.pixels.front() - 42) / 2.0, 1);
  EXPECT_EQ(bad.pixels.back(), good.pixels.back());
}

TEST_P(Mt9t0x1, TheBlackLevelIsOnTargetSoonAfterAChangeOfGain) {
  bench.sensor().imager().set_scene(Scene::flat(0), 0);
  // With no row correction and R0x4B at 0, DOUT is the ADC's level.
  small_window({{0x1E, 0xC000}, {0x4B, 0}});
  bench.measure(2);
  bench.write({{0x35, 0x60}, {0x62, 0x1000}});
  // The search ends between the coarse thresholds, at most 10 codes and so 10 frames away.
  EXPECT_THAT(bench.capture(11).pixels,
              ::testing::Each(::testing::AllOf(::testing::Ge(29), ::testing::Le(35))));
}

}  // namespace vsensor::testing

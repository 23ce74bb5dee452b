#include "models/tests/mt9d011/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9d011, ARawSceneComesOutBitForBitThroughAnyWindowSkipAndMirror) {
  small_window();
  show_addresses();
  EXPECT_TRUE(rc::check([&] {
    const int left = 52 + 2 * pick(0, 20), top = 20 + 2 * pick(0, 20), mirror = pick(0, 3);
    const int across = pick(0, 4), down = pick(0, 4);
    const int skips = (across == 0 ? 0 : 3 + across) << 5 | (down == 0 ? 0 : 3 + down) << 2;
    bench.write({set(2, left), set(1, top), set(4, 20 << across), set(3, 8 << down),
                 set(0x20, skips | mirror), set(0x0D, 2)});
    const MeasuredFrame frame = bench.capture();
    for (int i = 0; i < 20 * 8; ++i) {
      const int x = (i % 20 / 2 * 2 << across) + i % 2, y = (i / 40 * 2 << down) + i / 20 % 2;
      const int column = left + ((mirror & 2) != 0 ? (20 << across) - x : x);
      const int row = top + ((mirror & 1) != 0 ? (8 << down) - y : y);
      if (frame.pixels.at(i) != sample_at(column, row)) RC_FAIL(std::to_string(i));
    }
    RC_ASSERT(frame.info.bayer == "GRBG");
  }));
}

TEST_F(Mt9d011, BinningAveragesFourPixelsOfOneColour) {
  small_window({{0x20, 0x8000}});
  show_addresses();
  const MeasuredFrame frame = bench.capture();
  ASSERT_EQ(frame.pixels.size(), 32 * 16);
  for (int i = 0; i < 32 * 16; ++i) {
    const int x = 60 + i % 32 / 2 * 4 + i % 2, y = 28 + i / 64 * 4 + i / 32 % 2;
    const int sum =
        sample_at(x, y) + sample_at(x + 2, y) + sample_at(x, y + 2) + sample_at(x + 2, y + 2);
    ASSERT_NEAR(frame.pixels[i], sum / 4.0, 0.51) << i;
  }
}

TEST_F(Mt9d011, ZoomRepeatsEachPixelAndFollowsEachRowWithBlankOnes) {
  show_addresses();
  for (int code = 0; code < 4; ++code) {
    const int zoom = 2 << code;
    small_window({set(0x20, 0x2000 | code << 11)});
    const MeasuredFrame frame = bench.capture();
    ASSERT_EQ(frame.pixels.size(), 64 * 32);
    for (int i = 0; i < 64 * 32; ++i) {
      const int x = i % 64, y = i / 64;
      ASSERT_EQ(frame.pixels[i], y % zoom == 0 ? sample_at(60 + x / zoom, 28 + y / zoom) : 0) << i;
    }
  }
}

TEST_F(Mt9d011, TheBorderSurroundsThePictureInEveryMode) {
  show_addresses();
  for (const int mode : {0x0000, 0x0003, 0x0090, 0x8000, 0x2000, 0x3000}) {
    small_window({set(0x20, mode)});
    const MeasuredFrame plain = bench.capture();
    small_window({set(0x20, mode | 0x0300)});
    const MeasuredFrame framed = bench.capture();
    ASSERT_EQ(framed.width, plain.width + 8);
    ASSERT_EQ(framed.height, plain.height + 8);
    for (int i = 0; i < plain.width * plain.height; ++i) {
      ASSERT_EQ(pixel(framed, 4 + i % plain.width, 4 + i / plain.width), plain.pixels[i]) << mode;
    }
    if (mode == 0) {
      EXPECT_EQ(pixel(framed, 0, 0), sample_at(56, 24));
    }
  }
}

TEST_F(Mt9d011, DarkRowsAndColumnsWidenThePictureAndLeaveTheRateAlone) {
  show_light(0.5);
  small_window({{0x22, 0x038F}});
  MeasuredFrame frame = bench.capture(1);
  EXPECT_EQ(frame.width, 20 + 2 + 64);
  EXPECT_EQ(frame.height, 8 + 2 + 32);
  EXPECT_EQ(frame.line_clocks, kRow);
  EXPECT_EQ(frame.period_clocks, kFrame);
  EXPECT_EQ(pixel(frame, 19, 10), 42);
  EXPECT_EQ(pixel(frame, 22, 7), 42);
  EXPECT_GT(pixel(frame, 22, 8), 500);
  small_window({{0x22, 0x078B}, {0x26, 0x0089}});
  frame = bench.capture(1);
  EXPECT_EQ(frame.width, 36 + 2 + 64);
  EXPECT_EQ(frame.height, 4 + 2 + 32 + 2);
  EXPECT_EQ(frame.period_clocks, kFrame);
  EXPECT_EQ(pixel(frame, 40, 38), 42);
  // The sheet's other way to see the dark columns.
  small_window({{0x22, 0x000F}, {0x26, 7}, {0x30, 0x002A}, {0x02, 4}});
  EXPECT_LT(pixel(bench.capture(1), 47, 0), 42);
  EXPECT_EQ(bench.count("window-outside-array"), 0);
}

TEST_F(Mt9d011, GainIsTheProductOfItsStagesOverTheAdcReference) {
  small_window();
  show_light(0.04);
  const double unity = 0.04 * (1023 - 42);
  for (const auto& [word, gain] : {std::pair(0x020, 1.0),
                                   {0x03F, 1.969},
                                   {0x0A0, 2},
                                   {0x120, 2},
                                   {0x0FF, 7.938},
                                   {0x1C0, 8},
                                   {0x1FF, 15.875},
                                   {0x220, 2},
                                   {0xE20, 8}}) {
    bench.write({set(0x2F, word)});
    EXPECT_NEAR((mean(bench.capture(2)) - 42) / unity, gain, 0.05 * gain) << word;
  }
  bench.write({{0x2F, 0x020}, {0x2C, 0x040}, {0x2D, 0x060}, {0x2E, 0x0C0}});
  EXPECT_THAT(bench.measure(1).info.analog_gain, ElementsAre(1, 3, 2, 4));
  // From 18 steps of 55.5 mV to 9.
  bench.write(0x41, 0x0047);
  EXPECT_FLOAT_EQ(bench.measure(1).info.analog_gain[0], 2);
}

TEST_F(Mt9d011, ManualOffsetsAreSignAndMagnitudeInStepsThatR0x5AChooses) {
  small_window({{0x30, 0}, {0x60, 0x0081}});
  show_light(0.3);
  bench.write(0x61, 0);
  const int plain = pixel(bench.capture(1), 0, 0);
  for (const auto& [step, codes] : {std::pair(0, 0), {1, 10}, {2, 20}, {3, 40}}) {
    bench.write({set(0x5A, step), {0x61, 20}});
    EXPECT_EQ(pixel(bench.capture(1), 0, 0), plain + codes);
    bench.write(0x61, 0x0100 | 20);
    EXPECT_EQ(pixel(bench.capture(1), 0, 0), plain - codes);
  }
}

TEST_F(Mt9d011, TheLoopHoldsTheDarkRowsBetweenItsThresholdsAtAnyGain) {
  small_window({{0x30, 0}});
  show_light(0);
  bench.measure(3);
  const int low_gain = bench.read(0x61);
  EXPECT_NEAR(low_gain, 29, 5);
  bench.write({{0x2F, 0x01FF}, {0x5F, 0x0C08}});
  const MeasuredFrame frame = bench.capture(60);
  for (int channel = 0; channel < 4; ++channel) {
    EXPECT_NEAR(pixel(frame, channel % 2, channel / 2), 10, 2.5);
    EXPECT_NEAR(bench.read(0x5B + channel), 10, 2.5);
    EXPECT_GT(bench.read(0x61 + channel), 0x0100);
  }
  bench.write(0x60, 0x1086);
  bench.measure(5);
  EXPECT_EQ(bench.read(0x61), bench.read(0x64));
  EXPECT_EQ(bench.read(0x62), bench.read(0x63));
}

TEST_F(Mt9d011, WithoutTheRapidSweepOrWithTheRampOffsetsMoveByOneAFrame) {
  for (const int control : {0x8080, 0x0180}) {
    small_window({set(0x60, control), {0x5F, 0x7E7C}});
    bench.measure();
    const int first = bench.sensor().debug_read(0x61);
    bench.measure(4);
    EXPECT_EQ(bench.sensor().debug_read(0x61), first + 5);
  }
  small_window({{0x60, 0x0080}, {0x59, 0}});
  const int stuck = bench.read(0x61);
  bench.measure(4);
  EXPECT_EQ(bench.read(0x61), stuck);
}

TEST_F(Mt9d011, RowCorrectionSubtractsWhatR0x30Chooses) {
  small_window({{0x60, 0x0081}, {0x61, 60}});
  show_light(0);
  const auto black = [&](int row_noise) {
    bench.write({set(0x30, row_noise)});
    return pixel(bench.capture(1), 0, 0);
  };
  const int adc = black(0x0000);
  EXPECT_NEAR(adc, 63, 2);
  EXPECT_EQ(black(0x0464), 100);
  EXPECT_NEAR(black(0x8464), 100, 1);
  // Below the gain threshold: the dark rows' mean, or the middle of the thresholds.
  EXPECT_NEAR(black(0x7C64), 100, 1);
  EXPECT_EQ(black(0x7464), adc - 32 + 100);
}

TEST_F(Mt9d011, TheSunTurnsDarkUnlessAntiEclipseIsOn) {
  small_window();
  show(Scene::drawn([](const Scene::Point&) { return Scene::Colour{1e6F, 1e6F, 1e6F}; }));
  EXPECT_LT(mean(bench.capture(1)), 200);
  bench.write(0x38, 0x0826);
  EXPECT_GT(mean(bench.capture(1)), 1000);
}

TEST_F(Mt9d011, TheAnalogInputsShowInRegistersAndAfterEachLine) {
  SensorConfig config = CoreBench::default_config("mt9d011");
  config.options = {{"ain1", 0.25}, {"ain2", 0.5}, {"ain3", 1.5}};
  CoreBench wired("mt9d011", config);
  EXPECT_EQ(wired.read(0xE1), 0);
  wired.write({{0xE3, 0xC000, kMillisecond}});
  // 1022 codes are 0.999 V.
  EXPECT_EQ(wired.read(0xE2), 256);
  EXPECT_EQ(wired.read(0xE1), 512);
  EXPECT_EQ(wired.read(0xE0), 1023);
  EXPECT_THAT(wired.warnings(), ElementsAre(HasSubstr("AIN3")));
  wired.wait_edge("line_valid", true);
  wired.wait_clocks(1599);
  const Span& after = wired.sensor().peek();
  ASSERT_FALSE(after.line_valid);
  EXPECT_THAT(std::vector<int>(after.dout(), after.dout() + after.count),
              ElementsAre(256, 512, 1023));
}

TEST_F(Mt9d011, ABadFrameThatIsShownDiffersFromAGoodOne) {
  show_light(0.5);
  small_window();
  bench.write(0x0D, 0x0100);
  rise("frame_valid");
  bench.write(0x01, 60);
  const MeasuredFrame bad = bench.capture();
  const MeasuredFrame good = bench.capture();
  EXPECT_NEAR(bad.pixels.front() - 42, (good.pixels.front() - 42) / 2.0, 1);
  EXPECT_EQ(bad.pixels.back(), good.pixels.back());
}

}  // namespace vsensor::testing

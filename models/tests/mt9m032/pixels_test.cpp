#include "models/tests/mt9m032/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9m032, ARawSceneComesOutBitForBitThroughAnyWindowAndMirror) {
  small_window();
  show_addresses();
  EXPECT_TRUE(rc::check([&] {
    const int left = 2 * pick(0, 50), top = 52 + 2 * pick(0, 50), mirror = pick(0, 3);
    bench.write(
        {set(2, left), set(1, top + pick(0, 1)), set(0x20, mirror << 14 | 0x40), set(0x0B, 1)});
    const MeasuredFrame frame = bench.capture();
    for (int i = 0; i < 64 * 32; ++i) {
      const int x = (mirror & 1) != 0 ? 63 - i % 64 : i % 64;
      const int y = (mirror & 2) != 0 ? 31 - i / 64 : i / 64;
      if (frame.pixels.at(i) != sample_at(left + x, top + y)) RC_FAIL(std::to_string(i));
    }
    RC_ASSERT(frame.info.bayer == (std::array{"GRBG", "RGGB", "BGGR", "GBRG"}[mirror]));
  }));
}

TEST_F(Mt9m032, DarkRowsAndColumnsComeFirstAndLeaveTheRateAlone) {
  small_window(0x8006, {{0x20, 0xD840}});
  show_dim_light();
  const MeasuredFrame frame = bench.capture(1);
  EXPECT_EQ(frame.width, 80 + 64);
  EXPECT_EQ(frame.height, 8 + 32);
  EXPECT_EQ(frame.line_clocks, kRow);
  EXPECT_EQ(frame.period_clocks, kFrame);
  // The digital offset is for the active columns, so these lie between the loop's thresholds.
  EXPECT_NEAR(pixel(frame, 79, 8), 128, 12);
  EXPECT_EQ(pixel(frame, 80, 7), 168);
  EXPECT_GT(pixel(frame, 80, 8), 500);
}

TEST_F(Mt9m032, TheDelaysMoveFrameValidAndLineValidAgainstTheData) {
  small_window();
  show_addresses();
  const std::int64_t lead = bench.measure().lead_clocks;
  bench.write(0x9D, 0x8255);
  EXPECT_EQ(bench.measure(1).lead_clocks, lead + 10);
  bench.write(0x9D, 0x2555);
  MeasuredFrame frame = bench.capture(1);
  EXPECT_EQ(frame.lead_clocks, lead + 3);
  EXPECT_EQ(pixel(frame, 0, 0), sample_at(16 + 3, 60));
  EXPECT_EQ(pixel(frame, 61, 0), 0);
  bench.write(0x9D, 0x2F55);
  frame = bench.capture(1);
  EXPECT_EQ(frame.width, 64);
  EXPECT_EQ(pixel(frame, 2, 0), 0);
  EXPECT_EQ(pixel(frame, 3, 0), sample_at(16, 60));
}

TEST_F(Mt9m032, EachColourHasItsOwnAnalogAndDigitalGain) {
  small_window();
  show_dim_light();
  const double unity = pixel(bench.capture(1), 0, 0) - 168;
  // Green1 x 1.5, blue x 2 x 1.25, red x 1.25 digital, green2 x 2 x 2 digital.
  bench.write({{0x2B, 0x0018}, {0x2C, 0x0054}, {0x2D, 0x0210}, {0x2E, 0x0820}});
  const MeasuredFrame frame = bench.capture(1);
  EXPECT_NEAR(pixel(frame, 0, 0) - 168, 1.5 * unity, 3);
  EXPECT_NEAR(pixel(frame, 0, 1) - 168, 2.5 * unity, 3);
  EXPECT_NEAR(pixel(frame, 1, 0) - 168, 1.25 * unity, 3);
  EXPECT_NEAR(pixel(frame, 1, 1) - 168, 4 * unity, 4);
  bench.write(0x35, 0x0123);
  for (const std::uint16_t gain : {0x2B, 0x2C, 0x2D, 0x2E}) EXPECT_EQ(bench.read(gain), 0x0123);
}

TEST_F(Mt9m032, RowCorrectionPutsBlackAtItsTargetOrAnOffsetIsAdded) {
  small_window(0x8006, {{0x49, 300}});
  show(Scene::flat(0));
  EXPECT_EQ(mean(bench.capture()), 300);
  bench.write(0x20, 0);
  const double plain = mean(bench.capture(20));
  EXPECT_NEAR(plain, 128 + 40, 12);
  bench.write(0x4B, 0xFFF6);
  EXPECT_EQ(mean(bench.capture(1)), plain - 50);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, TheLoopPutsBlackOnTargetInTheFirstFrameAfterAGainChange) {
  small_window(0x8006, {{0x20, 0}, {0x4B, 0}});
  show(Scene::flat(0));
  bench.measure(20);
  const int before = bench.read(0x60);
  // Some of these leave black between the delta thresholds, and others do not.
  for (const std::uint16_t gain : {0x3F, 0x10, 0x30, 0x7F}) {
    rise("frame_valid");
    bench.write(0x35, gain);
    const MeasuredFrame frame = bench.capture();
    for (int channel = 0; channel < 4; ++channel) {
      EXPECT_NEAR(pixel(frame, channel % 2, channel / 2), 128, 12) << gain;
    }
  }
  // Nine bits of two's complement.
  EXPECT_LT((bench.read(0x60) ^ 0x100) - 0x100, before - 10);
}

TEST_F(Mt9m032, WithoutFastSamplesOrSearchTheLoopStepsOnceAFrame) {
  small_window(0x8006, {{0x62, 0x8800}, {0x5E, 0x2001}, {0x5D, 0x7F60}, {0x5F, 0x7270}});
  bench.measure();
  const int first = bench.sensor().debug_read(0x60);
  bench.measure(4);
  EXPECT_EQ(bench.sensor().debug_read(0x60), first + 5);
  bench.write(0x62, 0x1000);
  bench.measure(1);
  // The target is 448 to 456 codes, at 4 codes a step and with some 12 codes of dark offset.
  EXPECT_NEAR(bench.read(0x60), 110, 3);
  EXPECT_EQ(bench.read(0x62), 0);
}

TEST_F(Mt9m032, ManualOffsetsAreKeptWhileTheLoopRunsAndUsedWhenItStops) {
  small_window(0x8006, {{0x20, 0}, {0x4B, 0}, {0x60, 100}});
  show(Scene::flat(0));
  bench.measure();
  EXPECT_LT(bench.read(0x60), 40);
  EXPECT_THAT(said("write-overridden"), HasSubstr("manual_blc"));
  bench.write(0x62, 1);
  EXPECT_EQ(bench.read(0x60), 100);
  const int manual = pixel(bench.capture(1), 0, 0);
  bench.write(0x62, 3);
  EXPECT_EQ(pixel(bench.capture(1), 0, 0), manual - 4 * 100);
}

TEST_F(Mt9m032, LockedChannelsShareAnOffsetOnlyAtEqualGains) {
  small_window(0x8006, {{0x35, 0x007F}, {0x2C, 0x0010}, {0x62, 0x6000}});
  bench.measure(100);
  EXPECT_EQ(bench.read(0x60), bench.read(0x61));
  EXPECT_NE(bench.read(0x63), bench.read(0x64));
}

TEST_F(Mt9m032, TheDarkColumnSampleStartChangesOnlyTheRowsNoise) {
  const auto black_frame = [](std::uint16_t start) {
    SensorConfig config = CoreBench::default_config("mt9m032");
    config.noise = true;
    CoreBench noisy("mt9m032", config);
    noisy.sensor().imager().set_scene(Scene::flat(0));
    noisy.write(
        {{0x03, 63}, {0x04, 63}, {0x08, start}, {0x35, 0x7F}, {0x9F, 0x3070}, {0x1E, 0x8006}});
    return noisy.capture();
  };
  const MeasuredFrame first = black_frame(0);
  const MeasuredFrame other = black_frame(0x4800);
  EXPECT_NE(first.pixels, other.pixels);
  EXPECT_NEAR(mean(first), mean(other), 3);
}

TEST_F(Mt9m032, TheMonochromeVersionHasNoColourFilter) {
  const auto red_light = Scene::drawn([](const Scene::Point&) {
    return Scene::Colour{0.5F, 0, 0};
  });
  for (const bool mono : {false, true}) {
    SensorConfig config = CoreBench::default_config("mt9m032");
    config.options["mono"] = mono ? 1 : 0;
    CoreBench die("mt9m032", config);
    die.sensor().imager().set_scene(red_light);
    die.start_up();
    die.write({{0x03, 7}, {0x04, 7}});
    const MeasuredFrame frame = die.capture();
    EXPECT_EQ(frame.info.bayer, mono ? "MONO" : "GRBG");
    EXPECT_EQ(std::abs(pixel(frame, 1, 0) - pixel(frame, 0, 1)) <= 1, mono);
  }
}

TEST_F(Mt9m032, ABadFrameThatIsShownHasRowsOfUnequalExposure) {
  show_dim_light();
  small_window(0xB006);
  bench.measure(2);
  rise("frame_valid");
  bench.write(0x03, 47);
  const MeasuredFrame bad = bench.capture();
  const MeasuredFrame good = bench.capture();
  EXPECT_NEAR(bad.pixels.front() - 168, (good.pixels.front() - 168) / 2.0, 1);
  EXPECT_EQ(bad.pixels.back(), good.pixels.back());
  EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("bad frame"));
}

TEST_F(Mt9m032, NoPeriodIsMeasuredAcrossAStandby) {
  small_window();
  bench.measure();
  bench.write({{0x0B, 3, kMillisecond}, {0x07, 0x1F80, kMillisecond}, {0x07, 0x1F82}, {0x0B, 1}});
  EXPECT_EQ(bench.measure().period_clocks, std::nullopt);
  EXPECT_EQ(bench.measure().period_clocks, kFrame);
}

}  // namespace vsensor::testing

#include <rapidcheck.h>

#include "models/tests/mt9t0x1/fixture.h"

namespace vsensor::testing {

INSTANTIATE_TEST_SUITE_P(Both, Mt9t0x1, ::testing::Values("mt9t031", "mt9t001"),
                         [](const auto& part) { return part.param; });

TEST_P(Mt9t0x1, StreamsTheSheetsDefaultFrameFromReset) {
  const MeasuredFrame first = bench.measure();
  EXPECT_FALSE(first.period_clocks);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 2048);
  EXPECT_EQ(frame.height, 1536);
  EXPECT_EQ(frame.line_clocks, 2559);
  EXPECT_EQ(frame.lead_clocks, 331 + 38);
  EXPECT_EQ(frame.fv_clocks, 3'930'624);
  EXPECT_EQ(frame.period_clocks, 3'997'158);
  EXPECT_EQ(frame.pixclk_hz, 48e6);
  EXPECT_EQ(frame.info.bayer, "GRBG");
  EXPECT_NEAR(to_seconds(frame.info.exposure), (1561 * 2559 - 331 + 132) / 48e6, 1e-12);
  EXPECT_TRUE(frame.complete);
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());
}

TEST_P(Mt9t0x1, ReproducesTheSheetsTablesOfModes) {
  struct Row {
    std::uint16_t columns, rows, horizontal, vertical, row_mode, column_mode;
    int width, height, line, frame;
    double fps;
  };
  const Row table[] = {{2047, 1535, 21, 15, 0, 0, 2048, 1536, 2438, 3'783'776, 12.69},
                       {1599, 1199, 21, 15, 0, 0, 1600, 1200, 1990, 2'419'840, 19.84},
                       {1279, 1023, 21, 15, 0, 0, 1280, 1024, 1670, 1'736'800, 27.64},
                       {1023, 767, 21, 15, 0, 0, 1024, 768, 1414, 1'108'576, 43.30},
                       {799, 599, 21, 15, 0, 0, 800, 600, 1190, 733'040, 65.48},
                       {639, 479, 21, 15, 0, 0, 640, 480, 1030, 510'880, 93.96},
                       {1919, 1079, 21, 15, 0, 0, 1920, 1080, 2310, 2'531'760, 18.96},
                       {1279, 719, 21, 15, 0, 0, 1280, 720, 1670, 1'229'120, 39.05},
                       {2047, 1535, 22, 1, 0x22, 0, 2048, 512, 3107, 1'596'998, 30.06},
                       {2047, 1535, 22, 0, 0x25, 0, 2048, 256, 3107, 798'499, 60.11},
                       {2047, 1023, 34, 14, 0x17, 0, 2048, 128, 2793, 399'399, 120.18},
                       {2047, 1535, 22, 40, 0x11, 0x11, 1024, 768, 1741, 1'408'469, 34.08},
                       {1599, 1199, 22, 30, 0x11, 0x11, 800, 600, 1517, 957'227, 50.14},
                       {1919, 1439, 21, 31, 0x22, 0x22, 640, 480, 1947, 996'864, 48.15}};
  for (const Row& row : table) {
    SCOPED_TRACE(row.frame);
    bench.write({{0x09, 100},
                 {0x04, row.columns},
                 {0x03, row.rows},
                 {0x05, row.horizontal},
                 {0x06, row.vertical},
                 {0x22, row.row_mode},
                 {0x23, row.column_mode}});
    const MeasuredFrame before = bench.measure(1);
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.width, row.width);
    EXPECT_EQ(frame.height, row.height);
    EXPECT_EQ(frame.line_clocks, row.line);
    EXPECT_EQ(frame.fv_clocks, row.height * row.line);
    EXPECT_EQ(frame.period_clocks, row.frame);
    EXPECT_NEAR(1 / to_seconds(frame.start - before.start), row.fps, 0.0051);
  }
}

TEST_P(Mt9t0x1, RandomSettingsFollowTheFormulas) {
  EXPECT_TRUE(rc::check([&] {
    const auto pick = [](int min, int max) {
      return *rc::gen::resize(100, rc::gen::inRange<std::uint16_t>(min, max + 1));
    };
    const std::uint16_t rows = pick(0, 300), columns = pick(0, 2047), p3 = pick(0, 600);
    const std::uint16_t blank = pick(0, 40), shutter = pick(1, 400), delay = pick(0, 2047);
    const int row_skip = pick(0, 7), column_skip = pick(0, 7);
    const int row_bin = pick(0, 2), column_bin = pick(0, 2);
    bench.write({{0x03, rows},
                 {0x04, columns},
                 {0x05, p3},
                 {0x06, blank},
                 {0x09, shutter},
                 {0x0C, delay},
                 {0x22, static_cast<std::uint16_t>(16 * row_bin + row_skip)},
                 {0x23, static_cast<std::uint16_t>(16 * column_bin + column_skip)},
                 {0x0B, 1}});
    const int r = 2 * static_cast<int>(std::ceil((rows + 1.0) / (row_skip + 1) / 2));
    const int a = 2 * static_cast<int>(std::ceil((columns + 1.0) / (column_skip + 1) / 2));
    const int p1 = std::array{331, 673, 999}[row_bin];
    const int p2 = std::array{38, 22, 14}[column_bin];
    const int row = std::max(a + p1 + p2 + p3, p1 + delay + 316 * (column_bin + 1));

    const MeasuredFrame frame = bench.measure(1);
    RC_ASSERT(frame.width == a);
    RC_ASSERT(frame.height == r);
    RC_ASSERT(frame.line_clocks == row);
    RC_ASSERT(frame.lead_clocks == p1 + p2);
    RC_ASSERT(frame.fv_clocks == r * row);
    RC_ASSERT(*frame.period_clocks == std::max<int>(shutter, r + blank + 1) * row);
    RC_ASSERT(std::abs(to_seconds(frame.info.exposure) * 48e6 -
                       (shutter * row - delay - p1 + 132)) < 0.01);
  }));
}

TEST_P(Mt9t0x1, AFiftySecondExposureStretchesTheFrame) {
  bench.write({{0x08, 14}, {0x09, 20'000}, {0x0B, 1}});
  EXPECT_EQ(bench.measure(1).period_clocks, (std::int64_t{14} * 65536 + 20'000) * 2559);
  EXPECT_GT(bench.count("exposure-stretches-frame"), 0);
}

TEST_P(Mt9t0x1, AWindowChangeMasksOneFrameUnlessBadFramesAreShown) {
  small_window();
  enter_frame();
  bench.write(0x01, 40);
  const MeasuredFrame after_gap = bench.measure();
  EXPECT_EQ(after_gap.period_clocks, 2 * kFrame);
  EXPECT_FALSE(after_gap.info.bad);

  bench.write(0x20, 0x0001);
  enter_frame();
  bench.write(0x01, 60);
  const MeasuredFrame shown = bench.measure();
  EXPECT_EQ(shown.period_clocks, kFrame);
  EXPECT_TRUE(shown.info.bad);
}

TEST_P(Mt9t0x1, VerticalBlankingChangesWithoutABadFrame) {
  small_window();
  enter_frame();
  bench.write(0x06, 9);
  EXPECT_EQ(bench.measure().period_clocks, kFrame);
  EXPECT_EQ(bench.measure().period_clocks, 42 * kRow);
}

TEST_P(Mt9t0x1, HeldChangesWaitInEitherRegister) {
  small_window();
  for (const auto& [address, hold, release] :
       {std::array<std::uint16_t, 3>{0x07, 3, 2}, {0xF8, 3, 1}}) {
    const int width = bench.measure().width;
    bench.write({{address, hold}, {0x04, static_cast<std::uint16_t>(width + 1)}});
    EXPECT_EQ(bench.read(0x07), 3);
    EXPECT_EQ(bench.read(0xF8), 3);
    EXPECT_EQ(bench.read(0x04), width + 1);
    EXPECT_EQ(bench.measure(3).width, width);
    bench.write(address, release);
    EXPECT_EQ(bench.measure().width, width + 2);
  }
}

TEST_P(Mt9t0x1, RestartCutsTheFrameAndAppliesTheShutterAtOnce) {
  small_window({{0x20, 0x0001}});
  enter_frame();
  const std::int64_t began = bench.cycle();
  bench.clear_edges();
  bench.write({{0x09, 10}, {0x0B, 1}});
  EXPECT_LT(bench.edges("frame_valid").at(0).cycle - began, 12 * kRow);
  const MeasuredFrame first = bench.measure();
  EXPECT_TRUE(first.info.bad);
  EXPECT_NEAR(to_seconds(first.info.exposure) * 48e6, 10 * kRow - 199, 0.01);
  EXPECT_EQ(bench.read(0x0B), 0);
}

TEST_P(Mt9t0x1, LineValidHasThreeFormats) {
  const auto pulses_in_a_frame = [&](std::uint16_t mode) {
    small_window({{0x20, mode}});
    enter_frame();
    bench.clear_edges();
    enter_frame();
    return bench.edges("line_valid").size() / 2;
  };
  EXPECT_EQ(pulses_in_a_frame(0x0000), 32U);
  EXPECT_EQ(pulses_in_a_frame(0x0200), 36U);
  // XOR inverts LV for as long as FV is high, which adds a pulse.
  EXPECT_EQ(pulses_in_a_frame(0x0400), 37U);
  EXPECT_TRUE(bench.last_span().line_valid);
}

TEST_P(Mt9t0x1, PixelClockIsDividedInvertedAndShifted) {
  small_window({{0x0A, 0x0002}});
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.pixclk_hz, 12e6);
  EXPECT_EQ(frame.period_clocks, kFrame);
  EXPECT_NEAR(to_seconds(frame.end - frame.start), 32 * kRow / 12e6, 1e-11);
  EXPECT_EQ(bench.last_span().pixclk, Pixclk::rises_first);

  bench.write(0x0A, 0x8002);
  EXPECT_EQ(bench.last_span().pixclk, Pixclk::falls_first);
  bench.write(0x0A, 0x0102);
  EXPECT_EQ(bench.last_span().pixclk, Pixclk::rises_first);
  EXPECT_EQ(bench.last_span().pixclk_delay, 20'833);
  // One EXTCLK early is three late: the fall comes one EXTCLK after the launch.
  bench.write(0x0A, 0x0702);
  EXPECT_EQ(bench.last_span().pixclk, Pixclk::falls_first);
  EXPECT_EQ(bench.last_span().pixclk_delay, 20'833);
  bench.write(0x0A, 0x0100);
  EXPECT_EQ(bench.last_span().pixclk_delay, 0);
}

TEST_P(Mt9t0x1, StandbyAndOutputEnableStopFramesAndSayWhy) {
  using ::testing::HasSubstr;
  small_window();
  enter_frame();
  bench.write(0x07, 0);
  EXPECT_FALSE(bench.last_span().frame_valid);
  EXPECT_THAT(bench.sensor().why_no_frame().value_or(""), HasSubstr("standby"));
  bench.set_pin("standby", true);
  bench.write(0xF8, 1);
  bench.clear_edges();
  bench.wait(kSecond);
  EXPECT_TRUE(bench.edges("frame_valid").empty());
  bench.set_pin("standby", false);
  EXPECT_EQ(bench.measure().width, 64);
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());

  bench.set_pin("oe_bar", true);
  bench.wait_clocks(1);
  EXPECT_EQ(bench.last_span().floating, kFloatAll);
  EXPECT_THAT(bench.sensor().why_no_frame().value_or(""), HasSubstr("OE_BAR"));
  bench.set_pin("standby", true);
  EXPECT_EQ(bench.count("standby-while-enabled"), 1);
}

TEST_P(Mt9t0x1, DriversSequencesGiveTheirFrames) {
  const auto expect_frame = [&](int width, int height, int line, int lines) {
    const MeasuredFrame frame = bench.measure(1);
    EXPECT_EQ(frame.width, width);
    EXPECT_EQ(frame.height, height);
    EXPECT_EQ(frame.line_clocks, line);
    EXPECT_EQ(frame.period_clocks, line * lines);
  };
  const WriteList reset{{0x0D, 1}, {0x0D, 0}};
  const WriteList window{{0x02, 0x20}, {0x01, 0x14}, {0x04, 0x7FF}, {0x03, 0x5FF}};
  // Linux's MT9T001 driver.
  bench.write(reset);
  bench.write({{0x07, 0}, {0x09, 0x619}, {0x08, 0}, {0x32, 0}, {0x62, 0}, {0x60, 0x20}});
  bench.write({{0x61, 0x20}, {0x63, 0x20}, {0x64, 0x20}, {0x22, 0}, {0x23, 0}});
  bench.write(window);
  bench.write(0x07, 2);
  expect_frame(2048, 1536, 2559, 1562);
  // Linux's MT9T031 driver.
  bench.write(reset);
  bench.write(
      {{0x07, 0}, {0x20, bench.read(0x20)}, {0x35, 8}, {0x07, 1}, {0x05, 0x8E}, {0x06, 0x19}});
  bench.write(window);
  bench.write({{0x08, 0}, {0x09, 0x619}, {0x07, 0}, {0x0A, 0x8000}, {0x07, 2}});
  expect_frame(2048, 1536, 2559, 1562);
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());
  // TI's DaVinci driver at 480p, whose window begins on black pixels.
  bench.write(reset);
  bench.write({{0x07, 3}, {0x0A, 0x8000}, {0x07, 2}, {0x03, 0x3CF}, {0x04, 0x5BF}, {0x05, 0x34}});
  bench.write({{0x06, 0x32}, {0x09, 0x1E0}, {0x08, 0}, {0x22, 0x11}, {0x23, 0x11}, {0x49, 0x40}});
  bench.write({{0x01, 0}, {0x02, 0}, {0x0A, 0x8000}, {0x07, 2}});
  expect_frame(736, 488, 1483, 539);
  EXPECT_GT(bench.count("window-outside-array"), 0);
}

TEST_P(Mt9t0x1, NoPeriodIsMeasuredAcrossAStandby) {
  small_window();
  bench.measure();
  bench.write({{0x07, 0, 10 * kMillisecond}, {0x07, 2}});
  EXPECT_EQ(bench.measure().period_clocks, std::nullopt);
  EXPECT_EQ(bench.measure().period_clocks, kFrame);
}

// What the driver of IDS's UI-146x reads out at 43 MHz. The two blanking values are fitted.
TEST_P(Mt9t0x1, HasTheRowAndFrameTimesOfARealCamera) {
  bench.write({{0x05, 22}, {0x06, 33}, {0x09, 100}, {0x0B, 1}});
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_NEAR(frame.line_clocks / 43.0, 56.7209, 1e-4);
  EXPECT_NEAR(frame.period_clocks.value() / 43e3, 89.05186, 1e-5);
  const auto row_at = [&](std::uint16_t width) {
    bench.write(0x04, width - 1);
    return bench.measure(1).line_clocks;
  };
  const std::int64_t shortest = row_at(256);
  EXPECT_EQ(row_at(128), shortest);
  EXPECT_GT(row_at(258), shortest);
}

}  // namespace vsensor::testing

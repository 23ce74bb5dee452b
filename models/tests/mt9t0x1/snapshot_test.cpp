#include "models/tests/mt9t0x1/fixture.h"

namespace vsensor::testing {

TEST_P(Mt9t0x1, ASnapshotIsOneFrameFromTheFallOfTrigger) {
  small_window();
  bench.write(0x1E, 0xC140);
  bench.wait(10 * kMillisecond);
  bench.clear_edges();
  EXPECT_THAT(bench.sensor().why_no_frame().value_or(""), ::testing::HasSubstr("trigger"));
  pulse("trigger", 100 * kRow);
  const std::int64_t triggered = bench.cycle();
  EXPECT_FALSE(bench.sensor().why_no_frame());
  EXPECT_TRUE(bench.measure().complete);
  bench.wait(kSecond);
  ASSERT_EQ(bench.edges("frame_valid").size(), 2U);
  EXPECT_EQ(bench.edges("frame_valid")[0].cycle - triggered, 20 * kRow);

  bench.write({{0x04, 31}, {0x0B, 1}});
  EXPECT_EQ(bench.measure().width, 32);
  bench.write(0x1E, 0xC040);
  EXPECT_EQ(bench.measure(1).period_clocks, 36 * (kRow - 32));
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());
}

TEST_P(Mt9t0x1, StrobeHasTwoWidthsAndEndsSixteenRowsBeforeReadout) {
  // Wide: (shutter - R - 16) rows less the vertical blanking.
  for (const auto& [mode, rows] :
       {std::pair<std::uint16_t, int>{0xC340, 1}, {0xC740, 100 - 32 - 16 - 4}}) {
    bench.clear_edges();
    small_window({{0x09, 100}, {0x1E, mode}});
    const std::int64_t readout = bench.wait_edge("frame_valid", true).cycle;
    const auto strobe = bench.edges("strobe");
    ASSERT_EQ(strobe.size(), 2U);
    EXPECT_EQ(strobe[1].cycle - strobe[0].cycle, rows * kRow);
    EXPECT_EQ(readout - strobe[1].cycle, 16 * kRow);
  }
}

TEST_P(Mt9t0x1, StrobeNeedsAShutterLongerThanTheFrameOrItsOverride) {
  small_window({{0x09, 36}, {0x1E, 0xC340}});
  bench.measure();
  EXPECT_TRUE(bench.edges("strobe").empty());
  EXPECT_EQ(bench.count("strobe-suppressed"), 1);
  bench.write(0x1E, 0xC940);
  EXPECT_EQ(bench.last_span().signals, 1);
  bench.write(0x1E, 0xC140);
  EXPECT_EQ(bench.last_span().signals, 0);
}

TEST_P(Mt9t0x1, ProgrammedGlobalShutterFollowsGshtCtl) {
  small_window();
  bench.write({{0x1E, 0xC340}, {0x21, 3}});
  pulse("gsht_ctl", 18'820);
  const std::int64_t fell = bench.cycle();
  const std::int64_t strobe_end = bench.wait_edge("strobe", false).cycle;
  EXPECT_EQ(strobe_end - fell, 20 * kRow + 2000);
  // The lesser of 16 rows and the vertical blanking.
  EXPECT_EQ(bench.wait_edge("frame_valid", true).cycle - strobe_end, 4 * kRow);
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());

  bench.wait(kSecond);
  bench.write(0x0B, 1);
  EXPECT_EQ(bench.count("trigger-ignored"), 1);
  pulse("gsht_ctl", 18'819);
  EXPECT_EQ(bench.count("trigger-too-short"), 1);
}

TEST_P(Mt9t0x1, BulbExposureRunsFromGshtCtlToTrigger) {
  small_window({{0x09, 2}, {0x06, 40}});
  bench.write({{0x1E, 0xC340}, {0x21, 1}});
  bench.set_pin("gsht_ctl", true);
  bench.set_pin("trigger", true);
  bench.wait_clocks(20'000);
  bench.set_pin("gsht_ctl", false);
  bench.wait_clocks(500'000);
  bench.set_pin("trigger", false);
  const std::int64_t fell = bench.cycle();
  EXPECT_EQ(bench.wait_edge("strobe", false).cycle - fell, 2 * kRow);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(bench.edges("frame_valid").at(0).cycle - fell, (2 + 16) * kRow);
  EXPECT_NEAR(to_seconds(frame.info.exposure) * 48e6, 500'000 - 1000 + 18 * kRow, 0.01);
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());
}

TEST_P(Mt9t0x1, MisplacedTriggersAreIgnoredAndReported) {
  small_window();
  pulse("trigger", 10);
  EXPECT_EQ(bench.count("trigger-ignored"), 1);
  bench.write(0x1E, 0xC140);
  pulse("trigger", 10);
  pulse("trigger", 10);
  enter_frame();
  pulse("trigger", 10);
  bench.wait(kSecond);
  EXPECT_EQ(bench.count("trigger-too-early"), 2);
  EXPECT_EQ(bench.edges("frame_valid").size(), 2U);
}

TEST_P(Mt9t0x1, ATriggerByRegisterInStandbyIsReported) {
  bench.write({{0x07, 0}, {0x0B, 1}});
  EXPECT_THAT(bench.warnings(), ::testing::IsEmpty());
  bench.write({{0x1E, 0xC140}, {0x0B, 1}});
  EXPECT_EQ(bench.count("trigger-ignored"), 1);
}

TEST_P(Mt9t0x1, AGlobalResetPinThatRoseBeforeItsModeStartsNothingAndSaysSo) {
  for (const auto& [pin, mode] : {std::pair("gsht_ctl", 3), {"trigger", 1}}) {
    CoreBench fresh(GetParam());
    fresh.set_pin(pin, true);
    fresh.write(0x1E, 0xC140);
    fresh.write(0x21, mode);
    fresh.wait_clocks(20'000);
    fresh.set_pin(pin, false);
    fresh.wait(kSecond);
    EXPECT_TRUE(fresh.edges("frame_valid").empty());
    EXPECT_THAT(fresh.warnings(),
                ::testing::Contains(::testing::HasSubstr("its rise began no global reset")));
  }
}

TEST_P(Mt9t0x1, TheShortestTriggerPeriodIsTheFirstThatGivesNoWarning) {
  small_window();
  EXPECT_FALSE(bench.sensor().trigger_timing());
  // A shutter of 20 rows and 32 of readout. The global shutter adds its reset, STROBE's 2,000
  // clocks and 4 rows of blanking.
  for (const auto& [global, clocks] :
       {std::pair<std::uint16_t, std::int64_t>{0, 52 * kRow}, {3, 18'820 + 2'000 + 56 * kRow}}) {
    bench.write({{0x1E, 0xC140}, {0x21, global, kSecond}});
    const Time period = bench.sensor().trigger_timing().value().min_period;
    EXPECT_NEAR(to_seconds(period) * 48e6, clocks, 1.5);
    EXPECT_EQ(bench.trigger_twice(period + kNanosecond), 0);
    EXPECT_EQ(bench.trigger_twice(period - 100 * kNanosecond), 1);
  }
  EXPECT_THAT(bench.warnings(), ::testing::Contains(::testing::HasSubstr("period is 1.08336 ms")));
}

TEST_P(Mt9t0x1, AStrobeThatComesBeforeAllRowsAreResetIsReported) {
  // STROBE rises 17 rows before the readout, and the last of 32 rows must be reset by then.
  for (const auto& [shutter, warnings] : {std::pair<std::uint16_t, int>{49, 0}, {48, 1}}) {
    small_window({{0x09, shutter}, {0x1E, 0xC340}});
    bench.measure();
    EXPECT_EQ(bench.count("uneven-flash"), warnings);
  }
  EXPECT_THAT(bench.warnings(), ::testing::ElementsAre(::testing::HasSubstr("at least 49")));
}

}  // namespace vsensor::testing

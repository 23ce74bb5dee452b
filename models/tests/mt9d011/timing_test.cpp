#include "models/tests/mt9d011/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9d011, StreamsTheSheetsDefaultFrameFromReset) {
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 1600);
  EXPECT_EQ(frame.height, 1200);
  EXPECT_EQ(frame.line_clocks, 1948);
  EXPECT_EQ(frame.lead_clocks, 6);
  EXPECT_EQ(frame.fv_clocks, 2'337'264);
  EXPECT_EQ(frame.period_clocks, 2'399'936);
  EXPECT_NEAR(to_seconds(frame.info.exposure), 2'399'676 / 36e6, 1e-12);
  EXPECT_EQ(frame.info.bayer, "GRBG");
  EXPECT_EQ(pins().pixclk, Pixclk::falls_first);
  EXPECT_EQ(pins().pixclk_delay, 0);
  EXPECT_THAT(bench.sensor().diagnostics().all(), IsEmpty());
}

TEST_F(Mt9d011, TheSheetsProceduresGiveFullFrameAndThenPreview) {
  set_clkin(12'000'000);
  EXPECT_EQ(bench.read(0), 0x1511);
  bench.write({{0x0D, 1},
               {0x0D, 0},
               {0x66, 0x1801},
               {0x67, 0x0501},
               {0x65, 0xA000, 200 * kMicrosecond},
               {0x65, 0x2000},
               {0x38, 0x0826}});
  MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.pixclk_hz, 36e6);
  EXPECT_EQ(frame.period_clocks, 1232 * 1948);
  bench.write(0xF2, 0);
  EXPECT_EQ(bench.measure(1).period_clocks, 1232 * 974);
  bench.write(0x09, 616);
  const MeasuredFrame before = bench.measure(1);
  frame = bench.measure();
  EXPECT_EQ(frame.width, 800);
  EXPECT_EQ(frame.height, 600);
  EXPECT_EQ(frame.pixclk_hz, 18e6);
  EXPECT_EQ(frame.line_clocks, 974);
  EXPECT_EQ(frame.period_clocks, 599'984);
  EXPECT_NEAR(1 / to_seconds(frame.start - before.start), 30, 0.005);
  EXPECT_NEAR(to_seconds(frame.info.exposure), (616 * 1948 - 262) / 36e6, 1e-12);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9d011, ArduCamsSequenceBreaksTheRulesAndStillStreams) {
  set_clkin(16'000'000);
  bench.set_pin("saddr", false);
  bench.write({{0x00, 0}, {0xF0, 0}, {0x65, 0xA000}, {0xF0, 0}});
  bench.write({{0x05, 516}, {0x06, 450}, {0x07, 254}, {0x08, 11}, {0x20, 0x0300}, {0x21, 0x8400}});
  bench.write({{0x66, 0x0900}, {0x67, 0x0501}, {0x65, 0xA000}, {0x65, 0x2000}});
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 1608);
  EXPECT_EQ(frame.height, 1208);
  EXPECT_EQ(frame.line_clocks, 2124);
  EXPECT_EQ(frame.period_clocks, 1658 * 2124);
  EXPECT_EQ(frame.pixclk_hz, 36e6);
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("read-only"), HasSubstr("M is 9"),
                                            HasSubstr("pll-power-up-order")));
}

TEST_F(Mt9d011, MatchesTheMakersCalculatorWithBorderAndBinning) {
  bench.write({{0x05, 516},
               {0x06, 11},
               {0x07, 254},
               {0x08, 11},
               {0x20, 0x0300},
               {0x21, 0x8400},
               {0x09, 100}});
  EXPECT_EQ(bench.measure(2).period_clocks, 2'589'156);
  bench.write(0xF2, 0);
  const MeasuredFrame frame = bench.measure(2);
  EXPECT_EQ(frame.width, 808);
  EXPECT_EQ(frame.height, 608);
  EXPECT_EQ(frame.period_clocks, 1'314'756 / 2);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9d011, RandomSettingsFollowTheFormulas) {
  EXPECT_TRUE(rc::check([&] {
    const int columns = pick(64, 1600), rows = pick(64, 200), blank = pick(13, 900),
              vertical = pick(0, 40);
    const int shutter = pick(2, 220), extra = pick(0, 999), speed = pick(1, 7),
              one_adc = pick(0, 1);
    const int column_skip = pick(0, 3), row_skip = pick(0, 4), bin = pick(0, 1),
              border = pick(0, 3), zoom = pick(0, 7);
    const auto code = [](int log) { return log == 0 ? 0 : 3 + log; };
    const int own = bin << 15 | one_adc << 10 | code(column_skip) << 5 | code(row_skip) << 2;
    const int context = pick(0, 15) & 0xB;
    bench.write({set(3, rows), set(4, columns), set((context & 1) != 0 ? 5 : 7, blank),
                 set((context & 2) != 0 ? 6 : 8, vertical), set(9, shutter),
                 set(0x0A, 0x10 | speed), set(0x0B, extra),
                 set(0x20, zoom << 11 | border << 8 | ((context & 8) != 0 ? own : 0)),
                 set(0x21, (context & 8) != 0 ? 0 : own), set(0xF2, 0x8000 | context)});
    const MeasuredFrame frame = bench.capture(1);
    const int width = columns >> (column_skip + bin), height = rows >> (row_skip + bin);
    const int added = 8 * (border & 1), shown = border == 3 ? 8 : 0;
    const int row = width + added + blank;
    RC_ASSERT(frame.width == width + shown && frame.height == height + shown && frame.complete);
    RC_ASSERT(frame.line_clocks == row && frame.lead_clocks == 6);
    RC_ASSERT(frame.fv_clocks == (frame.height - 1) * row + frame.width + 12);
    RC_ASSERT(*frame.period_clocks ==
              std::max(row * std::max(height + added + vertical, shutter) + extra, 473));
    RC_ASSERT(std::abs(frame.pixclk_hz * (speed << one_adc) - 36e6) < 1);
  }));
}

TEST_F(Mt9d011, ZeroSizesAndBlankingStillGiveFrames) {
  small_window({{0x03, 0}, {0x04, 0}, {0x05, 0}, {0x06, 0}, {0x09, 0}});
  EXPECT_EQ(bench.capture().pixels.size(), 1);
  EXPECT_EQ(bench.measure().period_clocks, 473);
  EXPECT_EQ(bench.count("value-out-of-range"), 3);
}

TEST_F(Mt9d011, TheShutterDelayShortensTheExposureInMasterClocks) {
  small_window({{0x0C, 100}});
  EXPECT_NEAR(to_seconds(bench.measure().info.exposure), (20 * kRow - 260 - 100) / 36e6, 1e-12);
  small_window({{0x20, 0x0400}});
  EXPECT_NEAR(to_seconds(bench.measure().info.exposure), (40 * kRow - 262 - 100) / 36e6, 1e-12);
}

TEST_F(Mt9d011, ABadFrameIsMaskedShownOrRestarted) {
  small_window();
  for (const auto& [policy, period] :
       {std::pair(0, 2 * kFrame), {0x0100, kFrame}, {0x0200, kFrame + 20 * kRow}}) {
    bench.write({set(0x0D, policy)});
    rise("frame_valid");
    bench.write({set(0x01, 30 + policy / 128)});
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.period_clocks, period);
    EXPECT_EQ(frame.info.bad, policy == 0x0100);
  }
}

TEST_F(Mt9d011, OnlyTheContextInUseSpoilsAFrame) {
  small_window();
  bench.write({{0x07, 936}, {0x08, 18}, {0x21, 0}, {0xF2, 0}});
  for (int i = 0; i < 3; ++i) EXPECT_EQ(bench.measure(i == 0 ? 1 : 0).period_clocks, kFrame);
  EXPECT_EQ(bench.count("bad-frame"), 0);
  rise("frame_valid");
  bench.write(0x21, 0x0080);
  EXPECT_EQ(bench.measure().width, 32);
  EXPECT_THAT(said("bad-frame"), HasSubstr("read_mode_a"));
}

TEST_F(Mt9d011, AGainShowsInTheNextFrameAndAShutterWidthInTheOneAfterUnlessHeld) {
  small_window();
  bench.write({{0x0D, 0x8000}, {0x2F, 0x40}, {0x09, 10}});
  EXPECT_EQ(bench.measure(2).info.analog_gain[0], 1);
  rise("frame_valid");
  bench.write(0x0D, 0);
  const MeasuredFrame next = bench.measure();
  EXPECT_EQ(next.info.analog_gain[0], 2);
  EXPECT_NEAR(to_seconds(next.info.exposure), (20 * kRow - 260) / 36e6, 1e-12);
  EXPECT_NEAR(to_seconds(bench.measure().info.exposure), (10 * kRow - 260) / 36e6, 1e-12);
}

TEST_F(Mt9d011, ARestartCutsTheFrameAndTheNextComesOneExposureLater) {
  small_window();
  for (const RegisterWrite write : WriteList{{0x0D, 2}, {0xF2, 0x800B}}) {
    rise("line_valid");
    const std::int64_t restart = poke(write.address, write.value);
    EXPECT_EQ(fall("frame_valid"), restart);
    EXPECT_EQ(rise("frame_valid") - restart, 20 * kRow + kLead);
  }
}

TEST_F(Mt9d011, FrameValidCanRiseAndFallRowsEarly) {
  for (const int rows : {0, 4, 9}) {
    small_window({set(0x1F, 0x8080 | rows << 8 | rows)});
    EXPECT_EQ(bench.measure(1).period_clocks, kFrame);
    bench.wait_clocks(11 * kRow);
    const Pulse frame = pulses("frame_valid").back();
    const std::vector<Pulse> lines = pulses("line_valid");
    ASSERT_EQ(lines.size(), 64);
    EXPECT_EQ(lines[32].rise - frame.rise, (rows + 1) * kRow + 936 + 3);
    EXPECT_EQ(lines[63].rise + 64 - (frame.rise + frame.width), (rows + 1) * kRow + 3);
    bench.write(0x0D, 4);
  }
}

TEST_F(Mt9d011, LineValidCanBeContinuousOrThatXorFrameValid) {
  for (const auto& [format, count] :
       {std::pair(0, 32), {0x4000, 50}, {0xC000, 50}, {0x8000, 18 + 33}}) {
    small_window({set(0x25, format)});
    bench.measure();
    bench.clear_edges();
    bench.wait_clocks(kFrame);
    EXPECT_EQ(pulses("line_valid").size(), count);
  }
}

TEST_F(Mt9d011, PixclkIsDelayedInHalfMasterClocksAndInverted) {
  small_window({{0x0A, 0x0114}});
  EXPECT_EQ(pins().pixclk, Pixclk::rises_first);
  bench.write(0x0A, 0x0044);
  EXPECT_EQ(pins().pixclk, Pixclk::falls_first);
  EXPECT_NEAR(to_seconds(pins().pixclk_delay), 1.5 / 36e6, 2e-12);
}

TEST_F(Mt9d011, StandbyFinishesTheRowRestsThePinsAndEndsWithARestart) {
  small_window({{0x25, 0x4000}});
  bench.write(0x0D, 0x0040);
  rise("frame_valid");
  const std::int64_t line = rise("line_valid");
  bench.set_pin("standby", true);
  EXPECT_EQ(fall("frame_valid") - line, 64);
  bench.clear_edges();
  bench.wait(100 * kSecond);
  EXPECT_THAT(bench.edges("line_valid"), IsEmpty());
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_EQ(pins().floating, 0);
  EXPECT_THAT(why_no_frame(), HasSubstr("take STANDBY low"));
  bench.write(0x09, 5);
  const std::int64_t woken = bench.cycle();
  bench.set_pin("standby", false);
  EXPECT_EQ(rise("frame_valid") - woken, 5 * kRow + kLead);

  // Even a short pulse is carried through.
  const std::int64_t last_line = rise("line_valid");
  pulse("standby", true, 2);
  EXPECT_EQ(rise("frame_valid") - last_line, 64 + 5 * kRow + kLead);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9d011, WithOneAdcPixclkRestsHighInStandby) {
  small_window({{0x20, 0x0400}});
  bench.write(0x0D, 4);
  EXPECT_EQ(pins().pixclk, Pixclk::high);
  EXPECT_THAT(why_no_frame(), HasSubstr("clear R0x0D[2]"));
  bench.set_pin("standby", true);
  bench.write(0x0D, 0);
  set_clkin(0);
  bench.set_pin("standby", false);
  EXPECT_EQ(bench.count("standby-left-without-clock"), 1);
}

TEST_F(Mt9d011, OutputsFloatAsTheOutputEnableTableSays) {
  for (int i = 0; i < 8; ++i) {
    const bool standby = (i & 1) != 0, disable = (i & 2) != 0, drive = (i & 4) != 0;
    // With bit 7 the pin does not stop the frames.
    bench.write({set(0x0D, 0x80 | (disable ? 0x10 : 0) | (drive ? 0x40 : 0))});
    bench.set_pin("standby", standby);
    const bool floats = disable || (standby && !drive);
    EXPECT_EQ(pins().floating,
              floats ? kFloatPixclk | kFloatSync | kFloatDout | 2 * kFloatFirstSignal : 0);
    EXPECT_EQ(why_no_frame().empty(), !floats);
  }
}

TEST_F(Mt9d011, NoPeriodIsMeasuredAcrossAStandby) {
  small_window();
  bench.measure();
  bench.write({{0x0D, 4, 10 * kMillisecond}, {0x0D, 0}});
  EXPECT_EQ(bench.measure().period_clocks, std::nullopt);
  EXPECT_EQ(bench.measure().period_clocks, kFrame);
}

}  // namespace vsensor::testing

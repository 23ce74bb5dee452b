#include "models/tests/mt9p031/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9p031, ThePllGivesExtclkTimesMOverNTimesP1) {
  small_window();
  bench.write({{0x10, 0x51}, {0x11, 0x1E02}, {0x12, 3, kMillisecond}});
  EXPECT_EQ(bench.measure().pixclk_hz, 24e6);
  bench.write(0x10, 0x53);
  EXPECT_EQ(bench.measure(1).pixclk_hz, 24e6 * 30 / (3 * 4));
  EXPECT_EQ(frame_after({{0x0A, 2}}).pixclk_hz, 60e6 / 4);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  EXPECT_EQ(bench.count("uneven-duty-cycle"), 0);
  frame_after({{0x12, 2}});
  EXPECT_EQ(bench.count("pll-changed-while-streaming"), 1);
  EXPECT_THAT(said("uneven-duty-cycle"), HasSubstr("P1 3"));
}

TEST_F(Mt9p031, ASoftResetDoesNotShortenThePllsLockTime) {
  bench.write({{0x10, 0x51}, {0x11, 0x1001}, {0x12, 1}, {0x0D, 1}, {0x0D, 0}, {0x10, 0x53}});
  EXPECT_THAT(said("pll-not-locked"), HasSubstr("needs 1 ms"));
}

TEST_F(Mt9p031, EachClockLimitIsReported) {
  small_window();
  frame_after({{0x0A, 4}});
  EXPECT_THAT(said("clock-out-of-range"),
              HasSubstr("PIXCLK is 3 MHz; its range is 6 MHz to 96 MHz"));
  frame_after({{0x0A, 0}, {0x11, 0x0F00}, {0x12, 1}, {0x10, 0x53}});
  EXPECT_THAT(said("pll-not-locked"), HasSubstr("needs 1 ms"));
  EXPECT_THAT(said("pll-out-of-range"), HasSubstr("is 15; the minimum is 16"));
  EXPECT_THAT(said("pll-out-of-range"), HasSubstr("24 MHz; its range is 2 MHz to 13.5 MHz"));
  EXPECT_THAT(said("clock-out-of-range"), HasSubstr("output is 180 MHz"));
  frame_after({{0x11, 0x1002}});
  EXPECT_THAT(said("pll-out-of-range"), HasSubstr("128 MHz; its range is 180 MHz to 360 MHz"));
  bench.sensor().set_extclk(bench.now(), Frequency(48'000'000));
  bench.measure(1);
  EXPECT_THAT(said("clock-out-of-range"), HasSubstr("48 MHz; its range is 6 MHz to 27 MHz"));
  bench.write(0x10, 0x52);
  EXPECT_THAT(why_no_frame(), HasSubstr("powered down"));
}

TEST_F(Mt9p031, PixclkCanBeInvertedAndWhenDividedShifted) {
  EXPECT_EQ(pins().pixclk, Pixclk::rises_first);
  bench.write(0x0A, 0x8000);
  EXPECT_EQ(pins().pixclk, Pixclk::falls_first);
  bench.write(0x0A, 0x0102);
  EXPECT_NEAR(to_seconds(pins().pixclk_delay), 1 / 24e6, 1e-12);
  bench.write(0x0A, 0x0302);
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("the maximum is 2")));
}

TEST_F(Mt9p031, OeFloatsEveryOutputWhileTheFramesGoOn) {
  small_window();
  const std::int64_t start = rise("frame_valid");
  bench.set_pin("oe", true);
  EXPECT_EQ(pins().floating, kFloatAll);
  EXPECT_THAT(why_no_frame(), HasSubstr("take OE low"));
  bench.wait_clocks(40 * kRow);
  bench.set_pin("oe", false);
  EXPECT_EQ(pins().floating, 0);
  EXPECT_EQ(rise("frame_valid") - start, kFrame);
}

TEST_F(Mt9p031, TheSheetsStandbySequencesLoseNothing) {
  bench.start_up();
  small_window();
  bench.write({{0x0B, 2}, {0x0B, 3}, {0x07, 0x1F82}, {0x07, 0x1F80}, {0x0B, 1, kSecond}});
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_THAT(why_no_frame(), HasSubstr("chip_enable"));
  // The bus works in standby.
  bench.write(0x09, 100);
  EXPECT_EQ(bench.read(0x09), 100);
  bench.write({{0x0B, 2}, {0x0B, 3}, {0x07, 0x1F80}, {0x07, 0x1F82}, {0x0B, 1}});
  const MeasuredFrame frame = bench.measure();
  EXPECT_FALSE(frame.info.bad);
  EXPECT_EQ(frame.period_clocks, std::nullopt);
  EXPECT_EQ(frame.pixclk_hz, 96e6);
  EXPECT_EQ(exposure_clocks(frame), 100 * kRow - kOverhead);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9p031, StandbyInAFrameResumesItAndSpoilsTheNextUnlessARestartFollows) {
  small_window();
  for (const bool restart : {true, false}) {
    rise("frame_valid");
    bench.clear_edges();
    bench.wait_clocks(10 * kRow);
    bench.set_pin("standby_bar", false);
    bench.wait(kSecond);
    EXPECT_THAT(why_no_frame(), HasSubstr("STANDBY_BAR high"));
    EXPECT_TRUE(pins().frame_valid);
    bench.set_pin("standby_bar", true);
    if (restart) poke(0x0B, 1);
    fall("frame_valid");
    EXPECT_EQ(pulses("line_valid").size(), restart ? 10 : 32);
    EXPECT_EQ(bench.measure().info.bad, !restart);
    EXPECT_EQ(bench.count("standby-without-pause"), restart ? 0 : 1);
  }
  EXPECT_FALSE(bench.measure().info.bad);
}

TEST_F(Mt9p031, RowsThatWereExposingThroughStandbyComeOutWhite) {
  small_window();
  show_dim_light();
  fall("frame_valid");
  // The next frame's first 12 rows are open.
  bench.wait_clocks(10 * kRow);
  bench.set_pin("standby_bar", false);
  bench.wait(kSecond);
  bench.set_pin("standby_bar", true);
  const MeasuredFrame frame = bench.capture();
  EXPECT_EQ(pixel(frame, 0, 10), 4095);
  EXPECT_LT(pixel(frame, 0, 14), 600);
}

TEST_F(Mt9p031, StandbySpoilsATriggeredFrameInEachMode) {
  const auto stand_by = [&] {
    bench.set_pin("standby_bar", false);
    bench.wait(kSecond);
    bench.set_pin("standby_bar", true);
  };
  show_dim_light();
  int warnings = 0;
  for (const std::uint16_t mode : {0x4106, 0x4146, 0x4186, 0x41C6}) {
    SCOPED_TRACE(mode);
    small_window(mode);
    // Between frames it does no harm.
    stand_by();
    bench.set_pin("trigger", false);
    // In the ERS modes the first 7 rows are open.
    bench.wait_clocks(15 * kRow);
    stand_by();
    bench.wait_clocks(4 * kRow);
    bench.set_pin("trigger", true);
    const MeasuredFrame frame = bench.capture();
    EXPECT_TRUE(frame.info.bad);
    EXPECT_EQ(pixel(frame, 0, 5), 4095);
    EXPECT_EQ(pixel(frame, 0, 20) == 4095, (mode & 0x80) != 0);
    EXPECT_EQ(bench.count("standby-without-pause"), ++warnings);

    bench.wait_clocks(2 * kAllReset);
    pulse("trigger", false, 10 * kRow);
    rise("frame_valid");
    stand_by();
    fall("frame_valid");
    bench.wait_clocks(1);
    EXPECT_EQ(bench.count("standby-without-pause"), ++warnings);
  }
}

TEST_F(Mt9p031, StandbyBarCountsWhenItMovesDuringReset) {
  bench.set_pin("reset_bar", false);
  bench.set_pin("standby_bar", false);
  bench.set_pin("reset_bar", true);
  bench.wait(kSecond);
  EXPECT_THAT(bench.edges("frame_valid"), IsEmpty());
  bench.set_pin("reset_bar", false);
  bench.set_pin("standby_bar", true);
  bench.set_pin("reset_bar", true);
  EXPECT_TRUE(bench.measure().complete);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

}  // namespace vsensor::testing

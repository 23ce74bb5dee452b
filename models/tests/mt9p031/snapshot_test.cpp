#include "models/tests/mt9p031/fixture.h"

namespace vsensor::testing {
namespace {

// R0x1E with the reset strobe points.
constexpr std::uint16_t kErsSnapshot = 0x4106;
constexpr std::uint16_t kErsBulb = 0x4146;
constexpr std::uint16_t kGrrSnapshot = 0x4186;
constexpr std::uint16_t kGrrBulb = 0x41C6;
// Figure 24's 2000 array clocks.
constexpr std::int64_t kGlobalExtra = 4000;

}  // namespace

TEST_F(Mt9p031, ALowPulseOrTheTriggerBitGivesOneFrame) {
  small_window(kErsSnapshot);
  EXPECT_THAT(why_no_frame(), HasSubstr("take TRIGGER low"));
  // Writes between frames apply to the very next one, with no bubble and no bad frame.
  bench.write({{0x09, 30}, {0x03, 15}});
  const std::int64_t trigger = pulse("trigger", false, 10);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.height, 16);
  EXPECT_FALSE(frame.info.bad);
  bench.wait(kSecond);
  const std::int64_t written = poke(0x0B, 4);
  bench.wait(kSecond);
  ASSERT_EQ(pulses("frame_valid").size(), 2);
  EXPECT_EQ(pulses("frame_valid")[0].rise - trigger, 30 * kRow + kLead);
  EXPECT_EQ(pulses("frame_valid")[1].rise - written, 30 * kRow + kLead);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9p031, AHeldTriggerGivesTheContinuousRateAndCanBeInverted) {
  small_window(kErsSnapshot | 0x0200);
  EXPECT_EQ(bench.measure(1).period_clocks, kFrame);
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("trigger-held")));
}

TEST_F(Mt9p031, LeavingSnapshotModeTakesARestart) {
  for (const bool during_a_frame : {false, true}) {
    small_window(kErsSnapshot);
    if (during_a_frame) pulse("trigger", false, 10);
    bench.write({{0x1E, 0x4006, kSecond}});
    EXPECT_EQ(pulses("frame_valid").size(), during_a_frame ? 1 : 0);
    EXPECT_THAT(why_no_frame(), HasSubstr("until a restart"));
    const std::int64_t written = poke(0x0B, 1);
    // The change of mode resets all rows.
    EXPECT_EQ(rise("frame_valid") - written, 2 * kRow + kAllReset + 20 * kRow + kLead);
    EXPECT_EQ(bench.measure().period_clocks, kFrame);
  }
}

TEST_F(Mt9p031, TheNextErsTriggerIsDueVbLessEightRowsAfterTheFrame) {
  small_window(kErsSnapshot);
  pulse("trigger", false, 10);
  for (const int early : {0, 1}) {
    fall("frame_valid");
    bench.wait_clocks((18 - 8) * kRow - 1 - 2 * early);
    pulse("trigger", false, 10);
    EXPECT_EQ(bench.count("trigger-too-early"), early);
  }
}

TEST_F(Mt9p031, TheShortestTriggerPeriodIsTheFirstThatGivesNoWarning) {
  for (const std::uint16_t mode : {kErsSnapshot, kErsBulb, kGrrSnapshot, kGrrBulb}) {
    small_window(mode);
    bench.wait(kSecond);
    const Time period = bench.sensor().trigger_timing().value().min_period;
    EXPECT_EQ(bench.trigger_twice(period + kNanosecond), 0) << mode;
    EXPECT_GT(bench.trigger_twice(period - 200 * kNanosecond), 0) << mode;
  }
}

TEST_F(Mt9p031, AnErsBulbExposureIsThePulseInWholeRowsLessTheOverhead) {
  small_window(kErsBulb, {{0x09, 1}});
  pulse("trigger", false, 100'500);
  EXPECT_EQ(exposure_clocks(bench.measure()), 101 * kRow - kOverhead);
  bench.wait(kMillisecond);
  const std::int64_t began = poke(0x0B, 4);
  bench.wait_clocks(7 * kRow);
  poke(0x0B, 1);
  EXPECT_EQ(rise("frame_valid") - began, 7 * kRow + kLead);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.wait(kSecond);
  pulse("trigger", false, 4 * kRow);
  EXPECT_THAT(said("trigger-too-short"), HasSubstr("longer than 4 rows"));
}

TEST_F(Mt9p031, AGrrBulbExposureIsThePulseInArrayClocks) {
  small_window(kGrrBulb, {{0x0C, 100}});
  pulse("trigger", false, 1'235);
  EXPECT_EQ(exposure_clocks(bench.measure()), 1'236);
}

TEST_F(Mt9p031, GrrExposesEachRowOneRowLongerAndResetsAllRowsBetweenFrames) {
  small_window(kGrrSnapshot);
  show_dim_light();
  const std::int64_t trigger = pulse("trigger", false, 10);
  const MeasuredFrame frame = bench.capture();
  // 20 rows give a tenth of full scale.
  EXPECT_NEAR(pixel(frame, 0, 30) - pixel(frame, 0, 10), 0.1 * 4095, 2);
  const Pulse first = pulses("frame_valid").at(0);
  EXPECT_EQ(first.rise - trigger, 20 * kRow + kGlobalExtra + kLead);
  bench.wait_clocks(100);
  pulse("trigger", false, 10);
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("reset of all rows"));
  EXPECT_NEAR(rise("frame_valid") - first.rise - first.width,
              kAllReset + 20 * kRow + kGlobalExtra + kLead, 1);
}

TEST_F(Mt9p031, StrobeRunsBetweenTheTimePointsOfFigures23And24) {
  struct Case {
    int mode, start, end, rise_rows, width_rows;
  };
  // With a shutter of 80 rows, 32 of picture and 18 of blanking; 2000 array clocks are 4 rows.
  for (const Case& one :
       {Case{0x0110, 1, 2, 50, 30}, Case{0x0110, 0, 3, 0, 80}, Case{0x0110, 1, 1, 50, 1},
        Case{0x0150, 1, 3, 50, 50}, Case{0x0190, 1, 2, 22, 62}, Case{0x0190, 0, 3, 0, 84},
        Case{0x01D0, 1, 2, 22, 62}, Case{0x01D0, 2, 3, 84, 16}}) {
    SCOPED_TRACE(one.mode | one.start << 2 | one.end);
    small_window(static_cast<std::uint16_t>(one.mode | one.start << 2 | one.end), {{0x09, 80}});
    const std::int64_t trigger = pulse("trigger", false, (one.mode & 0x40) != 0 ? 100 * kRow : 10);
    bench.wait(kSecond);
    ASSERT_EQ(pulses("strobe").size(), 1);
    EXPECT_EQ(pulses("strobe")[0].rise - trigger, one.rise_rows * kRow);
    EXPECT_EQ(pulses("strobe")[0].width, one.width_rows * kRow);
  }
  bench.write(0x1E, 0x01F6);
  EXPECT_EQ(pins().signals, 1);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

}  // namespace vsensor::testing

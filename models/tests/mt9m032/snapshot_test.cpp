#include "models/tests/mt9m032/fixture.h"

namespace vsensor::testing {
namespace {

// R0x1E with the reset strobe points.
constexpr std::uint16_t kErsSnapshot = 0x0106;
constexpr std::uint16_t kErsBulb = 0x0146;
constexpr std::uint16_t kGrrSnapshot = 0x0186;
constexpr std::uint16_t kGrrBulb = 0x01C6;

double exposure_clocks(const MeasuredFrame& frame) {
  return std::round(to_seconds(frame.info.exposure) * 99e6);
}

}  // namespace

TEST_F(Mt9m032, ALowPulseOnTriggerGivesOneFrameAShutterWidthLater) {
  small_window(kErsSnapshot);
  EXPECT_THAT(why_no_frame(), HasSubstr("take TRIGGER low"));
  // It applies to the very next frame.
  bench.write(0x09, 30);
  const std::int64_t trigger = pulse("trigger", false, 10);
  EXPECT_EQ(why_no_frame(), "");
  EXPECT_EQ(rise("frame_valid") - trigger, 30 * kRow + kLead);
  bench.wait(kSecond);
  EXPECT_EQ(pulses("frame_valid").size(), 1);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, TheTriggerBitGivesOneFrameForEachWrite) {
  small_window(kErsSnapshot);
  bench.write({{0x0B, 4, kSecond}, {0x0B, 4, kSecond}});
  EXPECT_EQ(pulses("frame_valid").size(), 2);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, AHeldTriggerGivesFramesAtTheContinuousRate) {
  small_window(kErsSnapshot);
  for (const int shutter : {20, 70}) {
    bench.write({set(0x09, shutter)});
    bench.set_pin("trigger", false);
    EXPECT_EQ(bench.measure(1).period_clocks, std::max(50, shutter + 1) * kRow);
    bench.set_pin("trigger", true);
    bench.wait(kSecond);
    EXPECT_THAT(why_no_frame(), HasSubstr("waits for a trigger"));
  }
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("trigger-held")));
}

TEST_F(Mt9m032, AnInvertedTriggerIsAHighLevel) {
  bench.write(0x1E, 0x0006);
  bench.set_pin("trigger", false);
  small_window(kErsSnapshot | 0x0200);
  bench.wait(kSecond);
  bench.clear_edges();
  EXPECT_THAT(why_no_frame(), HasSubstr("take TRIGGER high"));
  pulse("trigger", true, 10);
  bench.wait(kSecond);
  EXPECT_EQ(pulses("frame_valid").size(), 1);
  EXPECT_THAT(said("trigger-ignored"), HasSubstr("continuous mode"));
}

TEST_F(Mt9m032, ATriggerIsEarlyUntilVerticalBlankLessEightRowsHavePassed) {
  small_window(kErsSnapshot);
  pulse("trigger", false, 10);
  fall("frame_valid");
  bench.wait_clocks((17 - 8) * kRow);
  pulse("trigger", false, 10);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  // Lost, as the shutter is busy.
  pulse("trigger", false, 10);
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("it is lost"));
  fall("frame_valid");
  const std::int64_t early = pulse("trigger", false, 10);
  EXPECT_EQ(bench.count("trigger-too-early"), 2);
  EXPECT_EQ(rise("frame_valid") - early, 20 * kRow + kLead);
  bench.wait(kSecond);
  EXPECT_EQ(pulses("frame_valid").size(), 3);
}

TEST_F(Mt9m032, SnapshotModeBeginsWhenTheRunningFrameEnds) {
  small_window();
  rise("frame_valid");
  bench.clear_edges();
  bench.write(0x1E, kErsSnapshot);
  pulse("trigger", false, 10);
  bench.wait(kSecond);
  EXPECT_EQ(bench.edges("frame_valid").size(), 1);
  EXPECT_THAT(said("trigger-ignored"), HasSubstr("restart"));
  bench.write({{0x1E, 0x8006}, {0x0B, 1}});
  EXPECT_EQ(bench.measure(1).period_clocks, kFrame);
}

TEST_F(Mt9m032, AnErsBulbExposureIsThePulseInWholeRows) {
  small_window(kErsBulb);
  bench.set_pin("trigger", false);
  EXPECT_THAT(why_no_frame(), HasSubstr("take TRIGGER high"));
  bench.wait_clocks(100'500);
  bench.set_pin("trigger", true);
  EXPECT_EQ(exposure_clocks(bench.measure()), 101 * kRow);
  bench.wait(kMillisecond);
  const std::int64_t began = poke(0x0B, 4);
  bench.wait_clocks(7 * kRow);
  poke(0x0B, 1);
  EXPECT_EQ(rise("frame_valid") - began, 7 * kRow + kLead);
  EXPECT_THAT(bench.warnings(), IsEmpty());

  bench.write({{0x09, 3, kMillisecond}});
  pulse("trigger", false, 4 * kRow + 1);
  bench.measure();
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.write({{0x09, 2, kMillisecond}});
  pulse("trigger", false, 4 * kRow);
  EXPECT_THAT(said("trigger-too-short"), HasSubstr("longer than 4 rows"));
  EXPECT_THAT(said("value-out-of-range"), HasSubstr("is 2; the minimum is 3"));
}

TEST_F(Mt9m032, AGrrBulbExposureIsThePulseInArrayClocks) {
  small_window(kGrrBulb, {{0x0C, 100}});
  pulse("trigger", false, 1'235);
  EXPECT_EQ(exposure_clocks(bench.measure()), 1'236);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, GrrResetsAllRowsAfterEachFrameWhichDelaysAnEarlyTrigger) {
  small_window(kGrrSnapshot);
  const std::int64_t trigger = pulse("trigger", false, 10);
  EXPECT_EQ(rise("frame_valid") - trigger, 20 * kRow + kLead);
  const std::int64_t end = fall("frame_valid");
  bench.wait_clocks(100);
  pulse("trigger", false, 10);
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("reset of all rows"));
  EXPECT_NEAR(rise("frame_valid") - end, kAllReset + 20 * kRow + kLead, 1);
}

TEST_F(Mt9m032, WithoutAMechanicalShutterEachGrrRowIsExposedOneRowLonger) {
  small_window(kGrrSnapshot);
  show_dim_light();
  pulse("trigger", false, 10);
  const MeasuredFrame frame = bench.capture();
  // 20 rows give a tenth of the range above black.
  EXPECT_NEAR(pixel(frame, 0, 30) - pixel(frame, 0, 10), 0.1 * (4095 - 168), 20);
}

TEST_F(Mt9m032, StrobeRunsBetweenItsTimePoints) {
  struct Case {
    int mode, start, end, rise_rows, width_rows;
  };
  // With a shutter of 80 rows, 32 rows of picture and 18 of blanking.
  for (const Case& one :
       {Case{0x0110, 1, 2, 50, 30}, Case{0x0110, 0, 1, 0, 50}, Case{0x0110, 0, 3, 0, 80},
        Case{0x0110, 1, 1, 50, 1}, Case{0x0110, 3, 0, 80, 1}, Case{0x0110, 2, 3, 80, 1},
        Case{0x0190, 1, 2, 18, 62}, Case{0x0150, 1, 3, 50, 50}, Case{0x0150, 2, 3, 80, 20},
        Case{0x01D0, 3, 3, 100, 1}}) {
    SCOPED_TRACE(one.mode | one.start << 2 | one.end);
    small_window(static_cast<std::uint16_t>(one.mode | one.start << 2 | one.end), {{0x09, 80}});
    const std::int64_t trigger = pulse("trigger", false, (one.mode & 0x40) != 0 ? 100 * kRow : 10);
    bench.wait(kSecond);
    ASSERT_EQ(pulses("strobe").size(), 1);
    EXPECT_EQ(pulses("strobe")[0].rise - trigger, one.rise_rows * kRow);
    EXPECT_EQ(pulses("strobe")[0].width, one.width_rows * kRow);
  }
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, AStrobeAfterTheFrameIsOneArrayClockWide) {
  small_window(0x015A, {{0x09, 500}});
  pulse("trigger", false, 10 * kRow);
  bench.wait(kSecond);
  EXPECT_EQ(pulses("strobe").at(0).width, 2);
}

TEST_F(Mt9m032, StrobeRepeatsInContinuousModeAndCanBeInvertedOrOff) {
  small_window(0x8016, {{0x09, 80}});
  bench.measure(2);
  EXPECT_EQ(pulses("strobe").at(2).rise - pulses("strobe").at(1).rise, 81 * kRow);
  EXPECT_EQ(pulses("strobe").at(2).width, 30 * kRow);
  bench.write(0x1E, 0x8036);
  bench.clear_edges();
  bench.measure(2);
  EXPECT_EQ(pulses("strobe").back().width, 51 * kRow);
  bench.write(0x1E, 0x8026);
  bench.clear_edges();
  bench.measure(2);
  EXPECT_THAT(bench.edges("strobe"), IsEmpty());
  EXPECT_EQ(pins().signals, 1);
}

TEST_F(Mt9m032, AShutterThatNeverExposesAllRowsAtOnceGivesNoStrobe) {
  small_window(0x0116);
  pulse("trigger", false, 10);
  bench.measure();
  EXPECT_THAT(bench.edges("strobe"), IsEmpty());
  EXPECT_THAT(said("strobe-suppressed"), HasSubstr("50 rows"));
}

TEST_F(Mt9m032, ATriggerPulseInStandbyOrInAPauseIsLostAndReported) {
  small_window(kErsSnapshot);
  bench.write(0x07, 0x9F80);
  pulse("trigger", false, 10);
  bench.write({{0x07, 0x9F82}, {0x0B, 3, kMillisecond}});
  EXPECT_THAT(why_no_frame(), HasSubstr("waits for a trigger"));
  pulse("trigger", false, 10);
  bench.write({{0x0B, 1, kSecond}});
  EXPECT_THAT(said("trigger-ignored"), HasSubstr("standby"));
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("paused"));

  bench.write(0x07, 0x9F80);
  pulse("trigger", false, 10);
  bench.write({{0x07, 0x9F82, kSecond}});
  EXPECT_THAT(bench.edges("frame_valid"), IsEmpty());
  // A level that outlasts the standby is taken.
  bench.write(0x07, 0x9F80);
  bench.set_pin("trigger", false);
  const std::int64_t woken = poke(0x07, 0x9F82);
  EXPECT_EQ(rise("frame_valid") - woken, 20 * kRow + kLead);
}

TEST_F(Mt9m032, WithTriggerTiedLowARestartLeavesTheResetBulbModeWithoutAFrame) {
  bench.set_pin("trigger", false);
  bench.wait(10 * kMillisecond);
  EXPECT_THAT(why_no_frame(), HasSubstr("bulb exposure is open"));
  bench.start_up();
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.line_clocks, 2400);
  EXPECT_EQ(exposure_clocks(frame), 800 * 2400);
}

TEST_F(Mt9m032, TheShortestTriggerPeriodIsTheFirstThatGivesNoWarning) {
  for (const std::uint16_t mode : {kErsSnapshot, kErsBulb, kGrrSnapshot}) {
    small_window(mode);
    bench.wait(kSecond);
    const Time period = bench.sensor().trigger_timing().value().min_period;
    EXPECT_EQ(bench.trigger_twice(period + kNanosecond), 0) << mode;
    EXPECT_GT(bench.trigger_twice(period - 100 * kNanosecond), 0) << mode;
  }
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("The shortest trigger period is"));
}

}  // namespace vsensor::testing

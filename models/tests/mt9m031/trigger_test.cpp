#include "models/tests/mt9m031/fixture.h"

namespace vsensor::testing {
namespace {

TEST_F(Mt9m031, ATriggerGivesOneFrameWithTheDocumentedTiming) {
  small_window({{0x3046, 0x0100}}, kTriggerMode);
  bench->wait(kSecond);
  EXPECT_THAT(why(), HasSubstr("waits for TRIGGER"));
  const std::int64_t trigger = bench->cycle();
  pulse();
  EXPECT_EQ(why(), "");
  EXPECT_EQ(bench->read(0x3046), 0x8100);
  EXPECT_EQ(bench->measure().height, 32);
  EXPECT_EQ(bench->read(0x3046), 0x4100);
  bench->wait(kSecond);
  const std::vector<CoreBench::Edge> flash = bench->edges("flash");
  const std::vector<CoreBench::Edge> fv = bench->edges("frame_valid");
  ASSERT_EQ(flash.size(), 2U);
  ASSERT_EQ(fv.size(), 2U);
  EXPECT_EQ(flash[0].cycle - trigger, 13'547);
  EXPECT_EQ(flash[1].cycle - flash[0].cycle, 20 * 1650);
  EXPECT_EQ(fv[0].cycle - flash[1].cycle, 30'047);
  EXPECT_THAT(bench->warnings(), IsEmpty());
}

// The developer guide's example: 179 rows of exposure and 990 lines allow 37.67 Hz.
TEST_F(Mt9m031, TriggersMayComeAtTheDocumentedRateAndNoFaster) {
  for (const double hertz : {37.6, 37.7}) {
    power_up();
    default_clock();
    write({{0x3012, 179}, {0x301A, kTriggerMode}});
    for (int i = 0; i < 3; ++i) {
      pulse();
      bench->wait_clocks(std::llround(74.25e6 / hertz) - 10 * kRow);
    }
    EXPECT_EQ(bench->edges("frame_valid").size(), 6U);
    EXPECT_EQ(bench->count("trigger-too-early"), hertz > 37.67 ? 2 : 0);
  }
}

TEST_F(Mt9m031, WritesBetweenTriggersApplyToTheNextFrame) {
  small_window({}, kTriggerMode);
  pulse();
  bench->measure();
  write({{0x3012, 60}, {0x3008, 33, 5 * kMillisecond}});
  pulse();
  const MeasuredFrame frame = bench->measure();
  EXPECT_EQ(frame.width, 32);
  EXPECT_EQ(exposure_clocks(frame), 60 * kRow);
}

TEST_F(Mt9m031, AHeldTriggerRunsOnWithOverlappedExposures) {
  small_window({}, kTriggerMode);
  bench->set_pin("trigger", true);
  EXPECT_EQ(bench->measure(2).period_clocks, kFrame);
  EXPECT_GT(bench->count("trigger-held"), 0);
  bench->set_pin("trigger", false);
  bench->wait(kSecond);
  EXPECT_EQ(bench->edges("frame_valid").size(), 6U);
}

TEST_F(Mt9m031, SoftStandbyIsNotEnteredWhileTriggerIsHigh) {
  small_window({}, kTriggerMode | 4);
  bench->set_pin("trigger", true);
  bench->write(0x301A, kTriggerMode);
  EXPECT_EQ(bench->measure(2).period_clocks, kFrame);
  EXPECT_EQ(bench->read(0x303C) & 2, 0);
}

TEST_F(Mt9m031, MisusedTriggersAreExplained) {
  const std::vector<std::tuple<int, std::int64_t, std::string>> cases{
      {kStream, 10 * kRow, "trigger-ignored: TRIGGER is ignored: the part is streaming"},
      {kStandby, 10 * kRow, "trigger-ignored: TRIGGER is ignored: the input pins are disabled"},
      {kTriggerMode, 9 * kRow, "trigger-too-short"},
      {0x11D8, 10 * kRow, "forced_pll_on"},
      {0x0958, 10 * kRow, "HiSPi does not work in trigger mode"}};
  for (const auto& [mode, clocks, text] : cases) {
    power_up();
    small_window({}, mode);
    pulse(clocks);
    bench->wait(10 * kMillisecond);
    EXPECT_THAT(bench->warnings(), ElementsAre(HasSubstr(text)));
  }
}

TEST_F(Mt9m031, APulseDuringReadoutIsLost) {
  small_window({}, kTriggerMode);
  pulse();
  enter_frame();
  pulse();
  bench->wait(kSecond);
  EXPECT_EQ(bench->edges("frame_valid").size(), 2U);
  EXPECT_EQ(bench->count("trigger-too-early"), 1);
}

TEST_F(Mt9m031, FlashCoversEachExposureInMasterMode) {
  small_window({{0x3046, 0x0100}, {0x3012, 90}, {0x3014, 123}});
  bench->measure(2);
  const std::vector<CoreBench::Edge> flash = bench->edges("flash");
  const std::vector<CoreBench::Edge> fv = bench->edges("frame_valid");
  for (const int frame : {1, 2}) {
    EXPECT_EQ(flash.at(2 * frame + 1).cycle - flash.at(2 * frame).cycle, 90 * kRow + 123);
    EXPECT_EQ(fv.at(2 * frame).cycle - flash.at(2 * frame + 1).cycle, 30'047);
    EXPECT_LT(flash.at(2 * frame).cycle, fv.at(2 * frame - 1).cycle);
  }
}

TEST_F(Mt9m031, FlashInvertsAtOnce) {
  bench->write(0x3046, 0x0080);
  EXPECT_EQ(bench->last_span().signals, 1);
  EXPECT_EQ(bench->read(0x3046), 0x8080);
}

TEST_F(Mt9m031, AFlashLightsEveryRowOfTheFrameTwoAfterItsEnable) {
  flat(0.5);
  Light light;
  light.brightness = 0;
  light.flash = Flash{"flash"};
  bench->sensor().imager().set_light(light);
  small_window();
  enter_frame();
  bench->write(0x3046, 0x0100);
  EXPECT_THAT(bench->capture().pixels, Each(300));
  const MeasuredFrame lit = bench->capture();
  EXPECT_GT(at(lit, 0, 0), 2000);
  EXPECT_EQ(at(lit, 0, 30), at(lit, 0, 0));
}

TEST_F(Mt9m031, TheShortestTriggerPeriodIsTheDeveloperGuides) {
  small_window({}, kTriggerMode);
  const TriggerTiming timing = bench->sensor().trigger_timing().value();
  EXPECT_NEAR(to_seconds(timing.min_pulse) * 74.25e6, 10 * kRow, 0.5);
  EXPECT_NEAR(to_seconds(timing.min_period) * 74.25e6, (26.42 + 20 + 100) * kRow, 1.5);
  EXPECT_EQ(bench->trigger_twice(timing.min_period), 0);
  EXPECT_EQ(bench->trigger_twice(timing.min_period - kMicrosecond), 1);
  EXPECT_THAT(messages("trigger-too-early"), HasSubstr("period is 3.2538 ms (307.3 Hz)"));
}

TEST_F(Mt9m031, APeriodIsMeasuredBetweenTriggersButNotAcrossAStandby) {
  small_window();
  bench->measure();
  write({{0x301A, kStandby, 10 * kMillisecond}, {0x301A, kStream}});
  EXPECT_EQ(bench->measure().period_clocks, std::nullopt);
  EXPECT_EQ(bench->measure().period_clocks, kFrame);
  write({{0x301A, kTriggerMode, 10 * kMillisecond}});
  for (const bool first : {true, false}) {
    pulse();
    EXPECT_EQ(bench->measure().period_clocks.has_value(), !first);
    bench->wait(10 * kMillisecond);
  }
}

}  // namespace
}  // namespace vsensor::testing

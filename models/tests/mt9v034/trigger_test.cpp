#include "models/tests/mt9v034/fixture.h"

namespace vsensor::testing {
namespace {

class Mt9v034Triggers : public Mt9v034 {
 protected:
  // Pulses STLN_OUT `count` times, and returns the cycle of each rise.
  std::vector<std::int64_t> clock_rows(int count, int period) {
    std::vector<std::int64_t> rises;
    for (int i = 0; i < count; ++i) {
      rises.push_back(pulse("stln_in", true, 2));
      bench.wait_clocks(period - 2);
    }
    return rises;
  }
  void expose(int clocks) {
    pulse("exposure", true, clocks);
    pulse("stfrm_in", true, 2);
  }
};

TEST_F(Mt9v034Triggers, ASnapshotTakesOneFrameWithWhatWasWrittenBeforeIt) {
  start_small({{0x07, 0x0198}});
  bench.write({{0x0B, 7}, {0x03, 8}});
  EXPECT_THAT(why_no_frame(), HasSubstr("EXPOSURE"));
  bench.clear_edges();
  const std::int64_t trigger = pulse("exposure", true, 1);
  EXPECT_EQ(why_no_frame(), "");
  EXPECT_EQ(bench.measure().height, 8);
  bench.wait(10 * kMillisecond);
  ASSERT_EQ(pulses("led_out").size(), 1U);
  EXPECT_EQ(pulses("led_out")[0].rise, trigger);
  EXPECT_EQ(pulses("led_out")[0].width, 7 * kRow);
  ASSERT_EQ(pulses("frame_valid").size(), 1U);
  EXPECT_GT(pulses("frame_valid")[0].rise, trigger + 7 * kRow);
  EXPECT_THAT(guesses(), HasSubstr("snapshot"));
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9v034Triggers, TheShortestTriggerPeriodIsTheExposureAndAFrame) {
  constexpr int kPeriod = 10 * kRow + kFrame;
  start_small({{0x07, 0x0198}});
  const Time stated = bench.sensor().trigger_timing().value().min_period;
  EXPECT_NEAR(sysclks(stated), kPeriod, 1);
  bench.clear_edges();
  for (int i = 0; i < 5; ++i) {
    bench.set_pin("exposure", true);
    bench.wait(kMicrosecond);
    bench.set_pin("exposure", false);
    bench.wait(stated - kMicrosecond);
  }
  EXPECT_EQ(pulses("frame_valid").size(), 5U);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  pulse("exposure", true, 1);
  bench.wait_clocks(kPeriod - 10);
  pulse("exposure", true, 1);
  bench.wait(10 * kMillisecond);
  EXPECT_EQ(pulses("frame_valid").size(), 6U);
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("shortest trigger period is 792."));
}

TEST_F(Mt9v034Triggers, AHeldExposureRepeatsFrames) {
  start_small({{0x07, 0x0198}});
  bench.set_pin("exposure", true);
  EXPECT_EQ(bench.measure(1).period_clocks, 10 * kRow + kFrame);
  EXPECT_EQ(bench.count("trigger-held"), 1);
}

TEST_F(Mt9v034Triggers, AMasterIgnoresThePinsAndStopsAfterItsFrameWhenTheModeChanges) {
  start_small();
  for (const char* pin : {"exposure", "stfrm_in", "stln_in"}) pulse(pin, true, 2);
  EXPECT_EQ(bench.count("trigger-ignored"), 3);
  rise("frame_valid");
  bench.write(0x07, 0x0198);
  bench.clear_edges();
  bench.wait(10 * kMillisecond);
  EXPECT_EQ(bench.edges("frame_valid").size(), 1U);
  EXPECT_EQ(pins().signals, 0);
  bench.write(0x07, 0x0188);
  EXPECT_EQ(bench.measure(1).period_clocks, kFrame);
}

TEST_F(Mt9v034Triggers, ASlaveExposesBetweenTwoPinsAndReadsARowForEachPulse) {
  FrameMeter meter;
  MeasuredFrame frame;
  meter.on_start = [](Time) { return true; };
  meter.on_end = [&](MeasuredFrame& ended) { frame = ended; };
  light(0.2);
  start_small({{0x07, 0x0180}});
  bench.sensor().add_observer(meter);
  EXPECT_EQ(pins().floating, 6 * kFloatFirstSignal);
  EXPECT_THAT(why_no_frame(), HasSubstr("slave mode"));
  bench.clear_edges();
  expose(20 * kRow);
  std::vector<std::int64_t> rises = clock_rows(4 + 3, kRow);
  EXPECT_THAT(why_no_frame(), HasSubstr("13 more"));
  for (const std::int64_t later : clock_rows(13, 1500)) rises.push_back(later);
  bench.sensor().remove_observer(meter);

  EXPECT_EQ(pulses("led_out").at(0).width, 20 * kRow);
  const std::vector<Pulse> lines = pulses("line_valid");
  ASSERT_EQ(lines.size(), 16U);
  for (int line = 0; line < 16; ++line) {
    EXPECT_EQ(lines[line].rise - rises[4 + line], 640 + 4) << line;
    EXPECT_EQ(lines[line].width, 64);
  }
  EXPECT_EQ(pulses("frame_valid").size(), 1U);
  EXPECT_TRUE(frame.complete);
  EXPECT_THAT(frame.pixels, ::testing::Each(32 + 409));
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9v034Triggers, OnlyASimultaneousSlaveExposesDuringItsReadout) {
  for (const int control : {0x0180, 0x0080}) {
    start_small({set(0x07, control)});
    expose(100);
    clock_rows(10, kRow);
    pulse("exposure", true, 2);
    clock_rows(11, kRow);
    EXPECT_EQ(pins().signals & 1, control == 0x0180 ? 1 : 0);
    EXPECT_EQ(bench.count("trigger-too-early"), control == 0x0180 ? 0 : 1);
  }
}

TEST_F(Mt9v034Triggers, ASlaveLosesPulsesThatComeTooSoon) {
  start_small({{0x07, 0x0180}});
  expose(100);
  clock_rows(2, kRow - 1);
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("inside a row"));
  pulse("stfrm_in", true, 2);
  EXPECT_THAT(said("trigger-too-early"), HasSubstr("takes 20 pulses on STLN_OUT, and 1 have come"));
}

}  // namespace
}  // namespace vsensor::testing

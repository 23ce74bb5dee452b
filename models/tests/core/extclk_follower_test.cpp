#include "models/core/extclk_follower.h"

#include <gtest/gtest.h>

#include <cmath>

namespace vsensor {
namespace {

class ExtclkFollowerTest : public ::testing::Test, private SpanObserver {
 protected:
  ExtclkFollowerTest() { sensor->add_observer(*this); }

  std::unique_ptr<Sensor> sensor = make_sensor(find_part("mt9t031"), {});
  ExtclkFollower follower{*sensor};
  std::int64_t running_cycles = 0;

 private:
  void observe(const Span& span) override { running_cycles += span.pixclk_runs() ? span.count : 0; }
};

TEST_F(ExtclkFollowerTest, ASteadyClockIsRecognisedOnceAndExactly) {
  const Clock clock{777, Frequency(48'000'000)};
  int changes = 0;
  for (int edge = 0; edge < 100'000; ++edge) changes += follower.rising_edge(clock.edge(2 * edge));
  EXPECT_EQ(changes, 1);
  EXPECT_EQ(sensor->extclk(), Frequency(48'000'000));
  sensor->run_until(clock.edge(199'999));
  EXPECT_NEAR(sensor->next_launch(), clock.edge(200'000), 1);
}

TEST_F(ExtclkFollowerTest, PixclkKeepsStepWithAModulatedClock) {
  double time = 0;
  constexpr int kEdges = 20'000;
  for (int edge = 0; edge < kEdges; ++edge) {
    time += 25'000 * (1 + 0.025 * std::sin(edge / 200.0));
    follower.rising_edge(std::llround(time));
  }
  sensor->run_until(std::llround(time) + 5'000);
  // Two edges go to measuring the period.
  EXPECT_EQ(running_cycles, kEdges - 2);
}

TEST_F(ExtclkFollowerTest, AStoppedClockStopsTheSensor) {
  for (Time time = 0; time <= kMicrosecond; time += 25'000) follower.rising_edge(time);
  EXPECT_FALSE(follower.check_stopped(kMicrosecond + 25'000));
  EXPECT_TRUE(follower.check_stopped(2 * kMicrosecond));
  const std::int64_t before = running_cycles;
  sensor->run_until(kSecond);
  EXPECT_EQ(running_cycles, before);
  EXPECT_EQ(sensor->why_no_frame(), "EXTCLK is not running");
}

TEST(ExtclkTracker, TellsAPauseFromANewRateWhenItSeesFewEdges) {
  using Change = ExtclkTracker::Change;
  ExtclkTracker tracker(16, 0.02);
  ExtclkTracker::Edge edge{0, 0};
  const auto after = [&](std::int64_t edges, Time elapsed) {
    edge = {edge.time + elapsed, edge.number + edges};
    return tracker.take_edge(edge);
  };
  EXPECT_EQ(after(0, 0), Change::none);
  EXPECT_EQ(after(1, 25'000), Change::new_clock);
  EXPECT_EQ(after(16, 400'060), Change::drift);
  EXPECT_EQ(after(16, 700'000), Change::none);
  EXPECT_EQ(after(16, 400'000), Change::drift);
  EXPECT_EQ(tracker.nominal(), Frequency(40'000'000));
  EXPECT_EQ(after(16, 800'000), Change::none);
  EXPECT_EQ(after(16, 800'000), Change::new_clock);
  EXPECT_EQ(tracker.nominal(), Frequency(20'000'000));
}

}  // namespace
}  // namespace vsensor

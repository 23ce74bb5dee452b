#include <cmath>

#include "models/core/extclk_follower.h"
#include "models/tests/mt9m031/fixture.h"

namespace vsensor::testing {
namespace {

// Drives EXTCLK edge by edge with a sine modulation, and notes where FV rises among the edges.
std::vector<double> frame_starts_in_extclks(Sensor& sensor, double percent, double hertz) {
  ExtclkFollower follower(sensor);
  FrameMeter meter;
  std::vector<Time> starts;
  meter.on_start = [&](Time time) {
    starts.push_back(time);
    return false;
  };
  sensor.add_observer(meter);
  const WriteList writes{{0x302A, 8}, {0x3006, 7}, {0x300A, 30}, {0x3012, 2}, {0x301A, 0x10DC}};
  std::vector<Time> edges;
  double seconds = 0;
  for (std::size_t edge = 0; edge < 100'000; ++edge) {
    seconds += 1 / (27e6 * (1 + percent / 200 * std::sin(2 * M_PI * hertz * seconds)));
    edges.push_back(std::llround(seconds * 1e12));
    follower.rising_edge(edges.back());
    if (edge != 10) continue;
    for (const RegisterWrite& one : writes)
      sensor.debug_write(edges.back(), one.address, one.value);
  }
  sensor.remove_observer(meter);
  std::vector<double> positions;
  for (const Time start : starts) {
    const auto after = std::upper_bound(edges.begin(), edges.end(), start);
    positions.push_back(static_cast<double>(after - edges.begin()) -
                        static_cast<double>(*after - start) /
                            static_cast<double>(*after - after[-1]));
  }
  return positions;
}

TEST_F(Mt9m031, ThePllTracksASpreadClockOnThePin) {
  for (const auto& [percent, hertz, complaint] :
       {std::tuple(5.0, 35e3, ""), {8.0, 30e3, "modulated by 8.0%"}, {2.0, 50e3, "modulated at"}}) {
    bench.emplace("mt9m031", SensorConfig{});
    const std::vector<double> starts = frame_starts_in_extclks(bench->sensor(), percent, hertz);
    ASSERT_GE(starts.size(), 4U);
    // 30 rows of 1650 clocks, at 44 / 16 of EXTCLK.
    for (std::size_t i = 1; i < starts.size(); ++i)
      EXPECT_NEAR(starts[i] - starts[i - 1], 18'000, 0.05);
    EXPECT_THAT(messages("clock-out-of-range"), HasSubstr(complaint));
    EXPECT_EQ(messages("clock-out-of-range").empty(), *complaint == 0);
  }
}

TEST_F(Mt9m031, TheSpreadOptionMovesEdgesAndKeepsTheMeanRateAndThePixels) {
  // Rows of this length begin at all phases of the modulation.
  const WriteList long_rows{{0x300C, 1750}};
  small_window(long_rows);
  const MeasuredFrame steady = bench->capture(1);
  power_up({{"spread_percent", 4}});
  small_window(long_rows);
  const MeasuredFrame spread = bench->capture(1);
  EXPECT_EQ(spread.pixels, steady.pixels);
  EXPECT_EQ(spread.period_clocks, 175'000);
  EXPECT_NEAR(spread.pixclk_hz, spread.fv_clocks / to_seconds(spread.end - spread.start), 1);
  EXPECT_NE(spread.pixclk_hz, 74.25e6);
  Time wander = 0;
  for (int y = 0; y < 32; ++y) {
    wander = std::max(wander, std::abs(spread.lines[y].start - steady.lines[y].start));
  }
  // A triangle of 2% either way gains 2% of a quarter of its 33.3 us period.
  EXPECT_NEAR(wander, 167 * kNanosecond, 10 * kNanosecond);
  EXPECT_NEAR(bench->measure(99).start - spread.start, 100 * 175'000 / 74.25e-6, 200 * kNanosecond);
  EXPECT_THAT(bench->warnings(), IsEmpty());
}

}  // namespace
}  // namespace vsensor::testing

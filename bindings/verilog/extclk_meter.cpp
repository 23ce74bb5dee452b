#include "bindings/verilog/extclk_meter.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/core/extclk_follower.h"

namespace vsensor::verilog {
namespace {

// Edges between reports, and so the fewest over which a rate is believed.
constexpr std::int64_t kLeastStride = 16;
constexpr std::int64_t kMostStride = 1024;
// Further than this from the ideal clock, it is another one.
constexpr double kTolerance = 0.02;

bool agree(double a, double b) { return std::abs(a - b) <= kTolerance * b; }

}  // namespace

Time ExtclkMeter::to_sensor(Time real) const {
  return last_sensor_ + std::llround(static_cast<double>(real - last_.real) / scale_);
}

Time ExtclkMeter::to_real(Time sensor) const {
  return last_.real + std::llround(static_cast<double>(sensor - last_sensor_) * scale_);
}

Time ExtclkMeter::watch() const { return running() ? ideal_.frequency.periods(kLeastStride) : 0; }

std::optional<Frequency> ExtclkMeter::take_edge(Time real, std::int64_t edge) {
  if (edge <= last_.edge) return std::nullopt;
  const Mark mark{real, edge};
  const Time expected = to_sensor(real);
  last_sensor_ = running() ? ideal_.edge(2 * (edge - ideal_first_edge_)) : expected;
  const Mark before = std::exchange(last_, mark);

  if (!running()) {
    due_edge_ = edge + 1;
    if (before.edge < 0 || real <= before.real) return std::nullopt;
    return retune(before, mark);
  }

  const double ideal_period = kSecond / ideal_.frequency.hertz();
  const bool on_time = static_cast<double>(std::abs(expected - last_sensor_)) < ideal_period / 16;
  stride_ = on_time ? std::min(2 * stride_, kMostStride) : kLeastStride;
  due_edge_ = edge + stride_;
  if (edge - baseline_.edge < kLeastStride) return std::nullopt;

  const Mark from = std::exchange(baseline_, mark);
  const double period =
      static_cast<double>(real - from.real) / static_cast<double>(edge - from.edge);
  const double earlier = std::exchange(period_, period);
  if (agree(period, ideal_period)) {
    scale_ = period / ideal_period;
  } else if (agree(period, earlier) && real > from.real) {
    // Only when seen twice, since a pause also stretches one measurement.
    return retune(from, mark);
  }
  return std::nullopt;
}

Frequency ExtclkMeter::retune(const Mark& from, const Mark& to) {
  const std::int64_t edges = to.edge - from.edge;
  period_ = static_cast<double>(to.real - from.real) / static_cast<double>(edges);
  // A testbench rounds each half period, so one period is as exact as it gets.
  ideal_ = {last_sensor_, roundest_rate(1, std::max<Time>(std::llround(period_), 1))};
  ideal_first_edge_ = to.edge;
  scale_ = period_ * ideal_.frequency.hertz() / kSecond;
  baseline_ = to;
  stride_ = kLeastStride;
  due_edge_ = to.edge + stride_;
  return ideal_.frequency;
}

void ExtclkMeter::align(Time sensor) {
  ideal_.origin += sensor - last_sensor_;
  last_sensor_ = sensor;
}

void ExtclkMeter::stop(std::int64_t next_edge) {
  ideal_.frequency = Frequency();
  scale_ = 1;
  last_.edge = -1;
  due_edge_ = next_edge;
}

}  // namespace vsensor::verilog

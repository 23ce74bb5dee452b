#include "bindings/verilog/time_map.h"

#include <algorithm>
#include <cmath>

namespace vsensor::verilog {

Time TimeMap::to_sensor(Time real) const {
  return last_sensor_ + std::llround(static_cast<double>(real - last_.time) / scale_);
}

Time TimeMap::to_real(Time sensor) const {
  return last_.time + std::llround(static_cast<double>(sensor - last_sensor_) * scale_);
}

std::optional<Frequency> TimeMap::take_edge(Time real, std::int64_t edge) {
  if (edge <= last_.number) return std::nullopt;
  const Time expected = to_sensor(real);
  const Clock nominal{origin_, tracker_.nominal()};
  last_sensor_ = running() ? nominal.edge(2 * tracker_.periods_to(edge)) : expected;
  last_ = {real, edge};

  const ExtclkTracker::Change change = tracker_.take_edge(last_);
  const bool is_new = change == ExtclkTracker::Change::new_clock;
  const bool on_time = 16 * std::abs(expected - last_sensor_) < nominal.frequency.periods(1);
  stride_ = on_time && !is_new ? std::min(2 * stride_, kMaxStride) : kMinStride;
  due_edge_ = edge + (running() ? stride_ : 1);
  if (change != ExtclkTracker::Change::none) scale_ = tracker_.nominal().hertz() / tracker_.hertz();
  if (!is_new) return std::nullopt;
  origin_ = last_sensor_;
  return tracker_.nominal();
}

void TimeMap::align(Time sensor) {
  origin_ += sensor - last_sensor_;
  last_sensor_ = sensor;
}

void TimeMap::stop(std::int64_t next_edge) {
  tracker_.stop();
  scale_ = 1;
  last_.number = -1;
  due_edge_ = next_edge;
}

}  // namespace vsensor::verilog

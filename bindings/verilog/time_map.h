#pragma once

#include <optional>

#include "models/core/extclk_follower.h"

namespace vsensor::verilog {

// Converts between the simulator's time and the sensor's, from a few of EXTCLK's edges. The sensor
// runs on the nominal clock; rounding, jitter and drift in the real one only bend the conversion,
// so they cost no cycles and change no pixel.
class TimeMap {
 public:
  Time to_sensor(Time real) const;
  Time to_real(Time sensor) const;
  // Real time over the sensor's.
  double scale() const { return scale_; }

  bool running() const { return tracker_.running(); }
  // Edges that come before it need not be reported.
  std::int64_t due_edge() const { return due_edge_; }
  // A gap that means that the clock has stopped; 0 if it has.
  Time watch() const { return running() ? tracker_.nominal().periods(kMinStride) : 0; }

  // Takes rising edge number `edge`. Returns the clock's frequency if that is a new one.
  std::optional<Frequency> take_edge(Time real, std::int64_t edge);
  // The last edge taken is to be this time of the sensor's.
  void align(Time sensor);
  void stop(std::int64_t next_edge);

 private:
  // Edges between reports.
  static constexpr std::int64_t kMinStride = 16;
  static constexpr std::int64_t kMaxStride = 1024;
  static constexpr double kMaxDrift = 0.02;

  ExtclkTracker tracker_{kMinStride, kMaxDrift};
  ExtclkTracker::Edge last_{0, -1};
  // In the sensor's time: that edge, and the one at which the nominal rate was set.
  Time last_sensor_ = 0;
  Time origin_ = 0;
  double scale_ = 1;
  std::int64_t stride_ = 1;
  std::int64_t due_edge_ = 0;
};

}  // namespace vsensor::verilog

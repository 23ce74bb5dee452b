#pragma once

#include "models/core/sensor.h"

namespace vsensor {

// The frequency with the fewest digits that gives `edges` periods in `elapsed`, give or take the
// picosecond lost in rounding. So a 48 MHz clock is 48 MHz from its second edge.
Frequency roundest_rate(std::int64_t edges, Time elapsed);

// Locks a sensor to an EXTCLK that arrives as edges. While they come when expected, an edge costs
// a comparison and the sensor is not touched.
class ExtclkFollower {
 public:
  explicit ExtclkFollower(Sensor& sensor) : sensor_(sensor) {}

  // Returns whether the sensor's clock was changed, which ends the life of its peek().
  bool rising_edge(Time time) {
    if (locked_) {
      expected_.next();
      expected_.next();
      const Time error = time - expected_.time();
      if (error >= -kTolerance && error <= kTolerance) {
        ++edges_;
        last_edge_ = time;
        return false;
      }
    }
    return retime(time);
  }

  // With no edge by this time the clock has stopped; kNever while it is not running.
  Time deadline() const { return locked_ ? last_edge_ + 3 * period_ : kNever; }
  // Call at deadline(), or at any time; returns whether the sensor's clock was changed.
  bool check_stopped(Time time);

 private:
  // Edge times are rounded to picoseconds, ours and theirs.
  static constexpr Time kTolerance = 2;

  bool retime(Time time);

  Sensor& sensor_;
  bool locked_ = false;
  Time last_edge_ = -1;
  Time period_ = 0;
  std::int64_t edges_ = 0;
  EdgeWalker expected_;
  // The edge from which the rate is averaged.
  Time baseline_time_ = 0;
  std::int64_t baseline_edge_ = 0;
};

}  // namespace vsensor

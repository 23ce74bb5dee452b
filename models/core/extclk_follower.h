#pragma once

#include <cstdlib>

#include "models/core/sensor.h"

namespace vsensor {

// The frequency with the fewest digits that gives `edges` periods in `elapsed`, give or take the
// picosecond lost in rounding. So a 48 MHz clock is 48 MHz from its second edge.
Frequency roundest_rate(std::int64_t edges, Time elapsed);

// Works out EXTCLK from all or some of its rising edges, and tells drift from a new clock.
class ExtclkTracker {
 public:
  struct Edge {
    Time time = -1;
    std::int64_t number = 0;
  };
  enum class Change { none, drift, new_clock };

  // A running clock is measured over at least `min_edges` periods. A rate further from the nominal
  // one than the share `tolerance` is a new clock.
  ExtclkTracker(std::int64_t min_edges, double tolerance)
      : min_edges_(min_edges), tolerance_(tolerance) {}

  // Measures from the last edge; if `steady`, from where the last measurement began.
  Change take_edge(Edge edge, bool steady = false);
  // The next edges have come when expected, the last at `time`, so there is nothing to measure.
  void skip_edges(Time time, std::int64_t count) { last_ = {time, last_.number + count}; }
  // The next measurement gives a new clock.
  void unlock() { nominal_ = Frequency(); }
  void stop() { *this = {min_edges_, tolerance_}; }

  bool running() const { return !nominal_.stopped(); }
  Frequency nominal() const { return nominal_; }
  const Edge& last() const { return last_; }
  // Periods since the nominal rate was set.
  std::int64_t periods_to(std::int64_t edge) const { return edge - first_edge_; }
  // What take_edge() has just measured, exactly and rounded.
  double hertz() const { return hertz_; }
  Frequency rate() const {
    return roundest_rate(last_.number - from_.number, last_.time - from_.time);
  }

 private:
  std::int64_t min_edges_;
  double tolerance_;
  Frequency nominal_;
  std::int64_t first_edge_ = 0;
  Edge from_;
  Edge last_;
  double hertz_ = 0;
};

// Lets a faster loop stand in for an ExtclkFollower, for as long as each rising edge comes within
// `tolerance` of the expected one, and sooner than `patience` after the last.
struct ExtclkForecast {
  bool high = false;
  EdgeWalker expected;  // At the next rising edge.
  Time tolerance = -1;
  Time last = 0;
  Time patience = kNever;
  std::int64_t rises = 0;  // That the loop has seen.
};

// Locks a sensor to an EXTCLK that arrives as edges. While they come when expected, an edge costs
// a comparison and the sensor is not touched.
class ExtclkFollower {
 public:
  explicit ExtclkFollower(Sensor& sensor) : sensor_(sensor) {}

  // Returns whether the sensor's clock was changed, which ends the life of its peek().
  bool rising_edge(Time time) {
    if (!tracker_.running() || std::abs(time - expected_.time()) > kTolerance) return retime(time);
    expected_.next();
    expected_.next();
    tracker_.skip_edges(time, 1);
    return false;
  }
  ExtclkForecast forecast(bool high) const {
    if (!tracker_.running()) return {high};
    return {high, expected_, kTolerance, tracker_.last().time, deadline() - tracker_.last().time};
  }
  void catch_up(const ExtclkForecast& followed) {
    if (followed.rises == 0) return;
    expected_ = followed.expected;
    tracker_.skip_edges(followed.last, followed.rises);
  }

  // With no edge by this time the clock has stopped; kNever while it is not running.
  Time deadline() const { return tracker_.running() ? tracker_.last().time + 3 * period_ : kNever; }
  // Call at deadline(), or at any time; returns whether the sensor's clock was changed.
  bool check_stopped(Time time);

 private:
  // Edge times are rounded to picoseconds, ours and theirs.
  static constexpr Time kTolerance = 2;
  // Further than this from its nominal rate, it is another clock rather than a modulated one.
  static constexpr double kMaxModulation = 0.12;

  bool retime(Time time);

  Sensor& sensor_;
  ExtclkTracker tracker_{1, kMaxModulation};
  EdgeWalker expected_;  // At the next rising edge.
  Time period_ = 0;
};

}  // namespace vsensor

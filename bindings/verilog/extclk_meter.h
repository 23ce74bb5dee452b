#pragma once

#include <cstdint>
#include <optional>

#include "base/time.h"

namespace vsensor::verilog {

// Measures a testbench's EXTCLK from a few of its edges, and converts between the simulator's time
// and the sensor's. The sensor runs on an ideal clock; rounding, jitter and drift in the real one
// only bend the conversion, so they cost no cycles and change no pixel.
class ExtclkMeter {
 public:
  Time to_sensor(Time real) const;
  Time to_real(Time sensor) const;
  // Real time over the sensor's.
  double scale() const { return scale_; }

  bool running() const { return !ideal_.frequency.stopped(); }
  // Edges that come before it need not be reported.
  std::int64_t due_edge() const { return due_edge_; }
  // A gap that means that the clock has stopped; 0 if it has.
  Time watch() const;

  // Takes rising edge number `edge`. Returns the clock's frequency if that is a new one.
  std::optional<Frequency> take_edge(Time real, std::int64_t edge);
  // The last edge taken is to be this time of the sensor's.
  void align(Time sensor);
  void stop(std::int64_t next_edge);

 private:
  struct Mark {
    Time real = 0;
    std::int64_t edge = -1;
  };

  Frequency retune(const Mark& from, const Mark& to);

  Clock ideal_;
  std::int64_t ideal_first_edge_ = 0;
  // The last edge, in both times.
  Mark last_;
  Time last_sensor_ = 0;
  double scale_ = 1;
  // Where the rate is being measured from, and the period measured before that.
  Mark baseline_;
  double period_ = 0;
  std::int64_t stride_ = 1;
  std::int64_t due_edge_ = 0;
};

}  // namespace vsensor::verilog

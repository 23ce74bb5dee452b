#pragma once

#include <vector>

#include "bindings/verilog/protocol.h"
#include "bindings/verilog/time_map.h"
#include "models/pins/pin_stream.h"

namespace vsensor::verilog {

// Reply::levels.
std::int64_t levels_of(const Span& span);

// Turns the first cycles of a span into a run for the module to play.
class RunPlanner {
 public:
  explicit RunPlanner(const TimeMap& time_map) : time_map_(time_map) {}

  // Which of direct, timed and steps suits the span.
  Mode mode_for(const Span& span, Frequency extclk) const;
  // Fills the reply's fields from `mode` to `levels` for up to `limit` cycles from `now` on.
  void plan(const Span& span, Mode mode, std::int64_t limit, Time now, Reply& reply);
  // That many cycles of the run have been played.
  void played(std::int64_t cycles);

  const std::vector<std::uint32_t>& words() const { return words_; }

 private:
  double real_period(const Span& span, std::int64_t cycles, Time now) const;
  void plan_steps(const Span& span, Time now, Reply& reply);

  const TimeMap& time_map_;
  std::vector<std::uint32_t> words_;
  PinStream stream_{kPinDout | kPinPixclk | kPinLanes};  // For runs of steps.
  std::vector<Time> launches_;  // Of such a run's cycles, and of the one after.
};

}  // namespace vsensor::verilog

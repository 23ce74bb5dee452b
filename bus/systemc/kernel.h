#pragma once

// <systemc> reads this each time that it is included.
#ifndef SC_INCLUDE_DYNAMIC_PROCESSES
#define SC_INCLUDE_DYNAMIC_PROCESSES
#endif

#include <string>
#include <systemc>
#include <utility>
#include <vector>

#include "base/time.h"

namespace vsensor {

// Converts between picoseconds and the kernel's ticks. Making one fixes the time resolution.
class KernelClock {
 public:
  KernelClock();

  Time now() const {
    const auto ticks = static_cast<Time>(sc_core::sc_time_stamp().value());
    return ticks_per_picosecond_ == 1 ? ticks * picoseconds_per_tick_
                                      : ticks / ticks_per_picosecond_;
  }
  // One tick, or 1 ps if ticks are shorter.
  Time resolution() const { return picoseconds_per_tick_; }
  // The first tick that is not before `time`.
  sc_core::sc_time tick_of(Time time) const { return sc_core::sc_time::from_value(ticks(time)); }
  // Zero if it has passed.
  sc_core::sc_time until(Time time) const {
    const sc_dt::uint64 then = ticks(time);
    const sc_dt::uint64 present = sc_core::sc_time_stamp().value();
    return sc_core::sc_time::from_value(then > present ? then - present : 0);
  }
  // Whether the kernel can count that far.
  bool reaches(Time time) const { return time < last_; }
  // Only in a thread. Returns at once if it has passed.
  void wait_until(Time time) const {
    if (time > now()) sc_core::wait(until(time));
  }

 private:
  sc_dt::uint64 ticks(Time time) const {
    if (picoseconds_per_tick_ == 1) return time * ticks_per_picosecond_;
    return (time + picoseconds_per_tick_ - 1) / picoseconds_per_tick_;
  }

  Time picoseconds_per_tick_ = 1;
  Time ticks_per_picosecond_ = 1;
  Time last_ = kNever;
};

// A method process that runs once at the start, and then on each of `events`.
template <typename Body>
void spawn_method(const char* name, const std::vector<const sc_core::sc_event*>& events,
                  Body body) {
  sc_core::sc_spawn_options options;
  options.spawn_method();
  for (const sc_core::sc_event* event : events) options.set_sensitivity(event);
  sc_core::sc_spawn(std::move(body), sc_core::sc_gen_unique_name(name, true), &options);
}

// The sc_report message type of a diagnostic.
inline std::string message_type(const std::string& id) { return "/vsensor/" + id; }

}  // namespace vsensor

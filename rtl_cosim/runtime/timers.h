#pragma once

// The PLLs and delay lines of the vendor cells. With #delays they would make a whole design run as
// coroutines, and would switch on its own `<= #1`. Here they change a cell's variables ahead of an
// evaluation, as if those were inputs, so a PLL's edge and its input's are one event and do not
// race.

#include <algorithm>
#include <cstdint>
#include <vector>

#include "pll.h"

namespace vsensor::abi {

class Timers {
 public:
  // A PLL is known by the variable that it sets when it is locked.
  Pll& pll(std::uint8_t* locked) {
    for (Pll& pll : plls_) {
      if (pll.owns(locked)) return pll;
    }
    return plls_.emplace_back(locked);
  }

  // The output that sets that variable, or null.
  PllClock* clock(const std::uint8_t* level) {
    for (Pll& pll : plls_) {
      if (PllClock* found = pll.clock(level)) return found;
    }
    return nullptr;
  }

  void input_edge(std::uint8_t* locked, bool reset, std::int64_t now, std::int32_t steps) {
    alarm_ = next_change_;
    for (Pll& pll : plls_) {
      if (pll.owns(locked)) pll.input_edge(now, reset, steps);
      alarm_ = std::min(alarm_, pll.alarm());
    }
  }

  // As `variable <= #(time - now) level`.
  void set_at(std::int64_t time, std::uint8_t* variable, std::uint8_t level) {
    drop([&](const Change& change) { return change.variable == variable && change.time >= time; });
    changes_.push_back({time, variable, level});
    set_alarm();
  }

  // Call ahead of each evaluation.
  void advance(std::int64_t now) {
    for (Pll& pll : plls_) pll.advance(now);
    if (now < alarm_) return;
    for (const Change& change : changes_) {
      if (change.time <= now) *change.variable = change.level;
    }
    drop([&](const Change& change) { return change.time <= now; });
    set_alarm();
  }

  // Call after each evaluation. Returns when advance() is next due.
  std::int64_t next(Host& host) {
    std::int64_t next = kNoTimer;
    for (Pll& pll : plls_) {
      if (pll.measure(host)) set_alarm();
      next = std::min(next, pll.next_edge());
    }
    return std::min(next, alarm_);
  }

  // Until then nothing is due but edges of the PLLs' outputs, and next() has nothing to do.
  std::int64_t alarm() const { return alarm_; }
  // Whether that is likely to last.
  bool steady() const {
    return changes_.empty() &&
           std::all_of(plls_.begin(), plls_.end(), [](const Pll& pll) { return pll.steady(); });
  }

 private:
  struct Change {
    std::int64_t time;
    std::uint8_t* variable;
    std::uint8_t level;
  };

  template <class Test>
  void drop(const Test& test) {
    changes_.erase(std::remove_if(changes_.begin(), changes_.end(), test), changes_.end());
  }

  void set_alarm() {
    next_change_ = kNoTimer;
    for (const Change& change : changes_) next_change_ = std::min(next_change_, change.time);
    alarm_ = next_change_;
    for (const Pll& pll : plls_) alarm_ = std::min(alarm_, pll.alarm());
  }

  std::int64_t alarm_ = kNoTimer;
  std::int64_t next_change_ = kNoTimer;
  std::vector<Pll> plls_;
  std::vector<Change> changes_;
};

}  // namespace vsensor::abi

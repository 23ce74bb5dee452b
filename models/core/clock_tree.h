#pragma once

#include <cstdint>

#include "base/time.h"

namespace vsensor {

// Turns EXTCLK into launch times. The pixel clock is EXTCLK x multiply / divide, and each change
// of that ratio begins on a rising edge of EXTCLK, so the two never slip against each other.
class ClockTree {
 public:
  // While EXTCLK is stopped, spans are still measured out, in cycles of `idle`.
  ClockTree(Frequency extclk, Frequency idle);

  const Clock& clock() const { return clock_; }
  // The next cycle's number on clock().
  std::int64_t cycle() const { return cycle_; }
  Time next_launch() const { return clock_.edge(2 * cycle_); }
  void advance(std::int64_t cycles);

  // Nominal frequencies, which tracking does not move.
  Frequency extclk() const { return extclk_; }
  Frequency pixclk() const { return extclk_.scaled(multiply_, divide_); }

  void set_ratio(std::int64_t multiply, std::int64_t divide);
  // The next launch is later than `time` after both.
  void set_extclk(Time time, Frequency frequency);
  void track(Time time, std::int64_t edge, Frequency rate);

 private:
  void derive_clock();

  Frequency idle_;
  Frequency extclk_;
  std::int64_t multiply_ = 1;
  std::int64_t divide_ = 1;
  // EXTCLK: its rising edge number `reference_edge_` is at reference_.origin.
  Clock reference_;
  std::int64_t reference_edge_ = 0;
  // Where in EXTCLK's cycles the next launch lies: whole_ + part_ / multiply_.
  std::int64_t whole_ = 0;
  std::int64_t part_ = 0;
  Clock clock_;
  std::int64_t cycle_ = 0;
};

}  // namespace vsensor

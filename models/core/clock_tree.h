#pragma once

#include <cstdint>

#include "base/time.h"

namespace vsensor {

// Turns EXTCLK into launch times. The pixel clock is EXTCLK x multiply / divide, and its phase is
// kept in EXTCLK's cycles, so the two never slip against each other.
class ClockTree {
 public:
  // While EXTCLK is stopped, spans are still measured out, in cycles of `idle`.
  ClockTree(Frequency extclk, Frequency idle);

  const Clock& clock() const { return clock_; }
  // The next cycle's number on clock().
  std::int64_t cycle() const { return cycle_; }
  Time next_launch() const { return clock_.edge(2 * cycle_); }
  void advance(std::int64_t cycles) { cycle_ += cycles; }

  // Nominal frequencies, which tracking does not move.
  Frequency extclk() const { return extclk_; }
  Frequency pixclk() const { return extclk_.scaled(multiply_, divide_); }

  // Does not move the next launch.
  void set_ratio(std::int64_t multiply, std::int64_t divide);
  // Back to 1 / 1, from a rising edge of EXTCLK.
  void reset_ratio();
  // The next launch is later than `time` after both.
  void set_extclk(Time time, Frequency frequency);
  void track(Time time, std::int64_t edge, Frequency rate);
  // EXTCLK runs at `rate` from the next launch, with no jump in phase.
  void bend(Frequency rate);

 private:
  void count_from_next_launch();
  // From the EXTCLK edge number whole_ to clock_'s origin.
  Time phase() const;
  void derive_clock();

  Frequency idle_;
  Frequency extclk_;
  std::int64_t multiply_ = 1;
  std::int64_t divide_ = 1;
  // EXTCLK: its rising edge number `reference_edge_` is at reference_.origin.
  Clock reference_;
  std::int64_t reference_edge_ = 0;
  // Where in EXTCLK's cycles clock_'s origin lies: whole_ + part_ / multiply_ + offset_.
  std::int64_t whole_ = 0;
  std::int64_t part_ = 0;
  double offset_ = 0;  // Left by earlier ratios.
  Clock clock_;
  std::int64_t cycle_ = 0;
};

}  // namespace vsensor

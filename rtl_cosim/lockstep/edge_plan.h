#pragma once

#include <vector>

#include "base/time.h"
#include "rtl_cosim/runtime/clock_run.h"

namespace vsensor {

// The edges of several clocks, merged into steps. With the usual frequencies the steps repeat
// within microseconds, so they are worked out once; otherwise a stretch at a time.
class EdgePlan {
 public:
  struct Clock {
    enum class Kind { pixclk, own, pll };

    Kind kind = Kind::own;
    std::size_t source = 0;
    abi::PllClock state;  // Only a PLL's output has an input.
    std::uint8_t level = 0;
    // What an edge does, by the level that it takes; see abi::Step.
    bool is_pure = false;
    std::array<std::uint64_t, 2> triggers{};
    std::array<std::uint16_t, 2> actions{};
  };

  // Sets the run's steps to those that follow from `clocks`, of which at least one must run.
  void start(const std::vector<Clock>& clocks, abi::ClockRun& run);
  // Moves `clocks` on to where the run has stopped.
  void finish(const abi::ClockRun& run, std::vector<Clock>& clocks);

 private:
  struct Position {
    Time time;  // From the base.
    std::int64_t fraction;
  };

  bool resume(const std::vector<Clock>& clocks, abi::ClockRun& run) const;
  bool stands_at(const std::vector<Clock>& clocks, std::size_t step, Time base) const;
  void make(std::vector<Clock> clocks);

  std::vector<Clock> clocks_;  // Before the first step.
  std::vector<abi::Step> steps_;
  std::vector<Position> positions_;  // Of each clock before each step.
  Time period_ = 0;                  // 0 if it does not repeat.
  std::size_t max_steps_ = 64;       // It grows as long as plans are played to their end.
};

}  // namespace vsensor

#pragma once

#include "testbenches/stress/script.h"
#include "testbenches/stress/setup.h"

namespace vsensor {

// Turns cases into scripts for one design and part, and runs them.
class StressRunner {
 public:
  StressRunner(const Design& design, const ModeSpace& space, StressSetup setup)
      : design_(design), space_(space), setup_(std::move(setup)) {}

  const StressSetup& setup() const { return setup_; }
  // Pixel clocks that run() has simulated so far.
  double clocks() const { return clocks_; }

  StressScript script(const StressCase& stress_case) const;
  RunResult run(const StressCase& stress_case);

 private:
  // `event_delay` is in pixel clocks from the end of a frame to the step that makes the event.
  // The steps that act on the design may be left out.
  StressScript script(const StressCase& stress_case, std::int64_t event_delay,
                      bool design_steps) const;
  std::int64_t find_event_delay(const StressCase& stress_case) const;

  const Design& design_;
  const ModeSpace& space_;
  StressSetup setup_;
  double clocks_ = 0;
};

}  // namespace vsensor

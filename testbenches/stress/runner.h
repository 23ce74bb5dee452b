#pragma once

#include "testbenches/stress/script.h"
#include "testbenches/stress/setup.h"

namespace vsensor {

// Turns cases into scripts for one design and part.
class StressRunner {
 public:
  StressRunner(Snapshot& snapshot, const ModeSpace& space, StressSetup setup)
      : snapshot_(snapshot), space_(space), setup_(std::move(setup)) {}

  const StressSetup& setup() const { return setup_; }

  // The case with `set_while_running`, if the design's start-up is long and the case allows it.
  StressCase sharing_start_up(StressCase stress_case) const;
  // A case with an event in mid-frame takes a few runs to aim it. Throws InputError.
  StressScript script(const StressCase& stress_case) const;

 private:
  // `event_delay` is in pixel clocks from the end of a frame to the step that makes the event.
  // The steps that act on the design may be left out.
  StressScript script(const StressCase& stress_case, std::int64_t event_delay,
                      bool design_steps) const;
  // With enough frame blanking to write a new mode in, so that no frame is cut.
  Mode with_time_to_change(const Mode& from, const Mode& to, int extra_clocks) const;
  std::int64_t find_event_delay(const StressCase& stress_case) const;

  Snapshot& snapshot_;
  const ModeSpace& space_;
  StressSetup setup_;
};

}  // namespace vsensor

#pragma once

#include <filesystem>
#include <string>

#include "testbenches/stress/mode_space.h"
#include "testbenches/stress/pattern.h"

namespace vsensor {

// What every run of one design on one part has in common.
struct StressSetup {
  // The sensor's clock, unless the design programs the sensor, and so sets that up itself.
  std::optional<ClockSetting> clock;
  double pixclk_hz = 0;
  bool can_reset = false;
  // For a design that steers the sensor: how long it takes over that, and the PIXCLK that it chose.
  Time set_up_time = 0;
  bool inverts_pixclk = false;
  // For a design that puts out nothing for a while after its reset.
  Time settle_time = 0;
  int settle_frames = 0;
  bool strict = false;
};

// Writes a case as a scenario.
class StressScript {
 public:
  StressScript(const ModeSpace& space, const StressSetup& setup, const StressCase& stress_case);

  const Mode& mode() const { return mode_; }
  // Nothing for a case that needs no file.
  std::optional<StressPattern> pattern() const;

  // Pixel clocks from the end of a frame to the step that makes the event.
  void set_event_delay(std::int64_t clocks) { event_delay_ = clocks; }
  // The steps alone, with or without those that need the design.
  std::string steps(bool with_design) const;
  std::string text(const std::string& design_file, const std::string& pattern_file,
                   const Rect& pattern_area) const;

 private:
  std::string writes(const WriteList& list) const;
  std::string settling() const;

  const Part& part_;
  const StressSetup& setup_;
  StressCase case_;
  Mode mode_;
  Mode first_mode_;
  std::int64_t event_delay_ = 0;
};

// How long a register write takes on the scenario's bus.
Time register_write_time(const Part& part);

}  // namespace vsensor

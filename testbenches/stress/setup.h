#pragma once

#include <optional>

#include "testbenches/stress/mode_space.h"
#include "testbenches/stress/snapshot.h"

namespace vsensor {

// What a design's ports let stress try.
struct DesignFeatures {
  bool can_reset = false;  // While the sensor runs on.
  bool has_ready = false;
};

// What every run of one design on one part has in common.
struct StressSetup {
  std::vector<std::string> part_options;
  std::uint64_t seed = 1;
  DesignFeatures features;
  Frequency extclk;
  // The sensor's clock, unless the design programs the sensor, and so sets that up itself.
  std::optional<ClockSetting> clock;
  double pixclk_hz = 0;
  // For a design that programs, clocks or resets the sensor: how long it takes over that once the
  // power-up has ended, and the PIXCLK that it chose.
  bool controls_sensor = false;
  Time set_up_time = 0;
  bool inverts_pixclk = false;
  int skip_frames = 0;  // As the design file declares.
  // For a design that puts out nothing for longer: after its reset, runs wait so long, and then for
  // so many frames.
  Time start_up_time = 0;
  int start_up_frames = 0;
  // That wait is long, and the limits let runs share it: see StressCase::set_while_running.
  bool shares_start_up = false;
  bool strict = false;
};

// How each script with the design begins: it waits for `set_up_time`, which is a shared step.
StressScript script_until_set_up(const Design& design, const Part& part, const StressSetup& setup);

// Finds out how the design starts up, which takes a few runs, and leaves the snapshot at the end of
// script_until_set_up(). Throws InputError.
StressSetup measure_setup(Snapshot& snapshot, const ModeSpace& space,
                          const std::vector<std::string>& part_options = {},
                          std::uint64_t seed = 1);

}  // namespace vsensor

#pragma once

#include <array>
#include <functional>

#include "pixelpipe/row_request.h"

namespace vsensor {

// A part's calibration registers, in common terms. Levels are ADC codes.
struct BlackLevelSettings {
  float target_low = 0;
  float target_high = 0;
  // Outside these, the loop searches instead of stepping.
  float coarse_low = 0;
  float coarse_high = 0;
  // What the loop believes one offset step is worth.
  float codes_per_step = 1;
  // The running mean moves by 1 / 2^n of each new measurement's difference.
  int averaging_shift = 0;
  // Measurements that a search may make in one frame.
  int samples_per_frame = 1;
  bool binary_search = true;
  // A step is the measured error, less the damping, but at least 1 and at most this.
  int max_step = 1;
  int damping = 0;
  bool fine_steps = true;
  // A search that comes between the coarse thresholds uses the frame's other samples for steps.
  bool fast_steps = false;
  // Green2 takes green1's offset; blue takes red's.
  bool lock_greens = false;
  bool lock_red_blue = false;
};

// Moves each channel's analog offset until its dark rows measure within the target.
class BlackLevelLoop {
 public:
  using Offsets = std::array<int, 4>;  // By Channel, -255 to 255.
  // The dark rows' mean with these offsets. `draw` counts a frame's measurements.
  using Measure = std::function<PerChannel(const Offsets&, int draw)>;

  // Starts from `offset` in every channel, with a search.
  void reset(int offset);
  // Forgets the running means, and searches.
  void recalculate();
  // One frame's dark rows.
  void run(const BlackLevelSettings& settings, const Measure& measure);

  const Offsets& offsets() const { return offsets_; }
  void set_offsets(const Offsets& offsets) { offsets_ = offsets; }
  const PerChannel& means() const { return means_; }

 private:
  struct Search {
    bool active = true;
    bool begun = false;
    int low = 0;
    int high = 0;
    bool stepping = false;  // It ends with the frame.
  };

  void adjust(int channel, float level, bool first_of_frame, const BlackLevelSettings& settings);

  Offsets offsets_{};
  PerChannel means_{};
  std::array<Search, 4> searches_{};
};

}  // namespace vsensor

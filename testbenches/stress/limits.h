#pragma once

#include <limits>

#include "rtl_cosim/design/design_file.h"

namespace vsensor {

// What `stress` may ask of a design: the `limits` of its design file.
struct StressLimits {
  static constexpr int kMaxValue = 1'000'000;

  int min_width = 1;
  int max_width = kMaxValue;
  int min_height = 1;
  int max_height = kMaxValue;
  int width_step = 1;
  int height_step = 1;
  int min_line_blanking = 0;   // Pixel clocks from LV's fall to its rise.
  int min_frame_blanking = 0;  // Rows without pixels.
  double max_pixclk_hz = std::numeric_limits<double>::infinity();

  // How many words may arrive during the sink's stalls in one line. Half of a FIFO of 16, which
  // leaves the rest for a clock crossing.
  int max_stall = 8;
  int pixels_per_word = 1;  // The output's `pixels_per_beat`.

  bool back_pressure = true;
  bool skip = true;
  bool bin = true;
  bool mirror = true;
  bool continuous_line_valid = true;
  bool size_changes = true;
  bool restart = true;
  bool reset_in_frame = true;
  bool invert_pixclk = false;

  SourceLocation where;
};

// Throws InputError.
StressLimits read_stress_limits(const DesignFile& design);

}  // namespace vsensor

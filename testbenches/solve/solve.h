#pragma once

#include <string>
#include <vector>

#include "models/core/part.h"
#include "sequences/format.h"

namespace vsensor {

// How far the frame rate may be from the one asked for, as a share of it.
inline constexpr double kRateTolerance = 0.001;

struct ModeRequest {
  int width = 0;
  int height = 0;
  double fps = 0;
  Frequency extclk;
};

struct Solution {
  ClockSetting clock;
  Mode mode;
  std::int64_t extra_clocks = 0;  // TimingRange::extra_frame_clocks.

  std::int64_t frame_clocks() const { return mode.line_clocks * mode.frame_lines + extra_clocks; }
  double fps() const { return clock.pixclk.hertz() / static_cast<double>(frame_clocks()); }
};

// The legal setting nearest the rate; of those, the slowest pixel clock and then the shortest row.
// Throws InputError, naming the limit that stands in the way and what is nearest.
Solution solve(const Part& part, const ModeRequest& request);

// One line: the size, the rate, and the clocks that make it.
std::string solution_summary(const Part& part, const Solution& solution, Frequency extclk);

// A register file for the solution, which has first been tried on the model. It addresses the
// sensor where `options`, each NAME=VALUE, put it. Throws InputError.
std::string solution_file(const Part& part, const Solution& solution, Frequency extclk,
                          SequenceFormat format, const std::vector<std::string>& options = {});

}  // namespace vsensor

#include "testbenches/stress/mode_space.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace vsensor {
namespace {

int nearest_size(const std::vector<int>& sizes, int wanted) {
  const auto size = std::lower_bound(sizes.begin(), sizes.end(), wanted);
  return size == sizes.end() ? sizes.back() : *size;
}

}  // namespace

ModeSpace::ModeSpace(const Part& part, StressLimits limits)
    : part_(&part), limits_(std::move(limits)) {
  const ModeLimits own = part.driver->limits();
  const auto legal_sizes = [&](int min, int max, std::int64_t step, auto mode_of) {
    std::vector<int> sizes;
    for (std::int64_t size = (min + step - 1) / step * step; size <= max; size += step) {
      if (complete(mode_of(static_cast<int>(size)))) sizes.push_back(static_cast<int>(size));
    }
    return sizes;
  };
  widths_ = legal_sizes(limits_.min_width, std::min(limits_.max_width, own.max_width),
                        std::lcm<std::int64_t>(limits_.width_step, own.width_step), [&](int width) {
                          return Mode{width, own.min_height};
                        });
  heights_ =
      legal_sizes(limits_.min_height, std::min(limits_.max_height, own.max_height),
                  std::lcm<std::int64_t>(limits_.height_step, own.height_step), [&](int height) {
                    return Mode{own.min_width, height};
                  });
  if (widths_.empty() || heights_.empty()) {
    throw InputError(limits_.where,
                     fmt::format("no mode of the {} is within these limits; its frames are from "
                                 "{} x {} to {} x {}, in steps of {} x {}",
                                 part.name, own.min_width, own.min_height, own.max_width,
                                 own.max_height, own.width_step, own.height_step));
  }
}

Mode ModeSpace::near(int width, int height) const {
  return {nearest_size(widths_, width), nearest_size(heights_, height)};
}

// In the corner of the reset window if it fits there, or else centred.
std::optional<Mode> ModeSpace::placed(Mode mode) const {
  for (const std::optional<int> row : {std::optional(0), std::optional<int>()}) {
    for (const std::optional<int> column : {std::optional(0), std::optional<int>()}) {
      mode.column_offset = column;
      mode.row_offset = row;
      if (part_->driver->timing_range(mode)) return mode;
    }
  }
  return std::nullopt;
}

std::optional<Mode> ModeSpace::complete(Mode mode, int extra_clocks, int extra_rows) const {
  const Driver& driver = *part_->driver;
  std::optional<Mode> legal = placed(mode);
  if (!legal && limits_.skip) {
    for (const int skip : driver.limits().column_skips) {
      if (legal || skip <= mode.column_skip) continue;
      mode.column_skip = skip;
      legal = placed(mode);
    }
  }
  if (!legal) return std::nullopt;
  const TimingRange range = driver.timing_range(*legal).value();
  const std::int64_t step = range.line_clocks_step;
  const std::int64_t min_line =
      std::max<std::int64_t>(range.min_line_clocks, mode.width + limits_.min_line_blanking);
  const std::int64_t min_lines =
      std::max<std::int64_t>(range.min_frame_lines, mode.height + limits_.min_frame_blanking);
  if (min_line > range.max_line_clocks || min_lines > range.max_frame_lines) return std::nullopt;
  const std::int64_t steps = (min_line + extra_clocks - range.min_line_clocks + step - 1) / step;
  legal->line_clocks = std::min(range.min_line_clocks + steps * step, range.max_line_clocks);
  legal->frame_lines = std::min(min_lines + extra_rows, range.max_frame_lines);
  return legal;
}

bool ModeSpace::allows(const StressCase& stress_case) const {
  // Random stalls have no bound, so the whole line must fit in the design's buffer.
  const bool overflows = stress_case.stalls == StressCase::Stalls::random &&
                         stress_case.mode.width > limits_.max_stall * limits_.pixels_per_word;
  return !overflows && complete(stress_case.mode) &&
         (stress_case.event != StressCase::Event::size_change || complete(stress_case.earlier));
}

}  // namespace vsensor

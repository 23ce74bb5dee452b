#include "testbenches/solve/solve.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

// Errors this small differ only by rounding.
constexpr double kSameError = 1e-12;

double rate_error(const Solution& solution, double fps) {
  return std::abs(solution.fps() / fps - 1);
}

// Sets the row and frame lengths whose product is nearest `clocks`.
void fit_frame(double clocks, const TimingRange& range, Mode& mode) {
  const std::int64_t step = range.line_clocks_step;
  const auto steps_to = [&](double line) {
    const double within = std::clamp(line, static_cast<double>(range.min_line_clocks),
                                     static_cast<double>(range.max_line_clocks));
    return (static_cast<std::int64_t>(within) - range.min_line_clocks) / step;
  };
  const std::int64_t last =
      std::min(steps_to(clocks / static_cast<double>(range.min_frame_lines)) + 1,
               steps_to(static_cast<double>(range.max_line_clocks)));
  double min_miss = HUGE_VAL;
  for (std::int64_t i = steps_to(clocks / static_cast<double>(range.max_frame_lines)); i <= last;
       ++i) {
    const auto line = static_cast<double>(range.min_line_clocks + i * step);
    const double lines =
        std::clamp(std::floor(clocks / line + 0.5), static_cast<double>(range.min_frame_lines),
                   static_cast<double>(range.max_frame_lines));
    const double miss = std::abs(line * lines - clocks);
    if (miss >= min_miss) continue;
    min_miss = miss;
    mode.line_clocks = static_cast<std::int64_t>(line);
    mode.frame_lines = static_cast<std::int64_t>(lines);
    // No whole number of clocks is nearer.
    if (miss <= 0.5) break;
  }
}

class Solver {
 public:
  Solver(const Part& part, const ModeRequest& request)
      : part_(part),
        driver_(*part.driver),
        request_(request),
        clocks_(driver_.clocks(request.extclk)) {
    std::stable_sort(clocks_.begin(), clocks_.end(), [](const auto& a, const auto& b) {
      return a.pixclk.hertz() < b.pixclk.hertz();
    });
  }

  Solution solve() const {
    if (clocks_.empty()) refuse_clock();
    Mode mode{request_.width, request_.height};
    const auto range = driver_.timing_range(mode);
    if (!range) refuse_size();
    std::optional<Solution> best;
    for (const ClockSetting& clock : clocks_) {
      const std::int64_t extra = range->extra_frame_clocks;
      fit_frame(clock.pixclk.hertz() / request_.fps - static_cast<double>(extra), *range, mode);
      Solution candidate{clock, mode, extra};
      if (!best ||
          rate_error(candidate, request_.fps) < rate_error(*best, request_.fps) - kSameError) {
        best = std::move(candidate);
      }
      if (rate_error(*best, request_.fps) < kSameError) break;
    }
    if (rate_error(*best, request_.fps) > kRateTolerance) refuse_rate(*best, *range);
    return *best;
  }

 private:
  [[noreturn]] void refuse_clock() const {
    constexpr std::int64_t kStep = 250'000;
    std::string nearest;
    const std::int64_t centre =
        std::min<std::int64_t>(std::llround(request_.extclk.hertz() / kStep), 400);
    for (std::int64_t distance = 0; distance <= 400 && nearest.empty(); ++distance) {
      for (const std::int64_t steps : {centre - distance, centre + distance}) {
        if (steps <= 0 || driver_.clocks(Frequency(steps * kStep)).empty()) continue;
        nearest = "; the nearest input that works is " +
                  format_frequency(static_cast<double>(steps * kStep));
      }
    }
    throw InputError({"--extclk"},
                     fmt::format("an input clock of {} is outside the {}'s limits{}",
                                 format_frequency(request_.extclk.hertz()), part_.name, nearest));
  }

  [[noreturn]] void refuse_size() const {
    const ModeLimits limits = driver_.limits();
    std::vector<std::string> causes;
    const auto nearest = [&](std::string_view side, int size, int min, int max, int step) {
      if (size > max) causes.push_back(fmt::format("the largest {} is {}", side, max));
      if (size < min) causes.push_back(fmt::format("the smallest {} is {}", side, min));
      const int within = std::clamp(size, min, max);
      if ((within - min) % step != 0)
        causes.push_back(fmt::format("the {} must be a multiple of {}", side, step));
      return within - (within - min) % step;
    };
    const int width =
        nearest("width", request_.width, limits.min_width, limits.max_width, limits.width_step);
    const int height = nearest("height", request_.height, limits.min_height, limits.max_height,
                               limits.height_step);
    throw InputError(
        {"--size"},
        fmt::format("the {} cannot give {} x {}: {}; the nearest size is {}x{}", part_.name,
                    request_.width, request_.height, join(causes, " and "), width, height));
  }

  // The largest window of the same shape that is fast enough.
  std::string smaller_window() const {
    const ModeLimits limits = driver_.limits();
    for (int width = request_.width; width >= limits.min_width; width -= limits.width_step) {
      const int height =
          width * request_.height / request_.width / limits.height_step * limits.height_step;
      const auto range = driver_.timing_range({width, height});
      if (range &&
          clocks_.back().pixclk.hertz() >=
              request_.fps * static_cast<double>(range->min_line_clocks * range->min_frame_lines +
                                                 range->extra_frame_clocks)) {
        return fmt::format(", and the largest window of that shape that is fast enough is {}x{}",
                           width, height);
      }
    }
    return "";
  }

  [[noreturn]] void refuse_rate(const Solution& nearest, const TimingRange& range) const {
    const std::string pixclk = format_frequency(nearest.clock.pixclk.hertz());
    const std::string input = format_frequency(request_.extclk.hertz());
    const std::int64_t line = nearest.mode.line_clocks;
    const std::int64_t lines = nearest.mode.frame_lines;
    std::string cause = "no whole number of clocks and rows gives it";
    std::string other;
    if (line == range.min_line_clocks && lines == range.min_frame_lines &&
        nearest.fps() < request_.fps) {
      cause = fmt::format(
          "the fastest legal pixel clock from {} is {}, and with minimum blanking a frame is {} "
          "rows of {} clocks",
          input, pixclk, lines, line);
      other = smaller_window();
    } else if (lines == range.max_frame_lines && nearest.fps() > request_.fps) {
      cause = fmt::format(
          "the slowest legal pixel clock from {} is {}, and with maximum blanking a frame is {} "
          "rows of {} clocks",
          input, pixclk, lines, line);
    }
    throw InputError(
        {"--fps"},
        fmt::format("the {} cannot give {} x {} at {:g} fps: {}; the nearest rate is {:.5g} fps{}",
                    part_.name, request_.width, request_.height, request_.fps, cause, nearest.fps(),
                    other));
  }

  const Part& part_;
  const Driver& driver_;
  const ModeRequest& request_;
  std::vector<ClockSetting> clocks_;
};

}  // namespace

Solution solve(const Part& part, const ModeRequest& request) {
  return Solver(part, request).solve();
}

}  // namespace vsensor

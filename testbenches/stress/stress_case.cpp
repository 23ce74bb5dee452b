#include "testbenches/stress/stress_case.h"

#include <fmt/core.h>

#include <array>

#include "base/text.h"

namespace vsensor {

std::string describe(const StressCase& stress_case) {
  const Mode& mode = stress_case.mode;
  std::vector<std::string> parts{fmt::format("{} x {}", mode.width, mode.height)};
  const auto add_if = [&](bool present, const std::string& text) {
    if (present) parts.push_back(text);
  };
  add_if(mode.column_skip > mode.bin || mode.row_skip > mode.bin,
         fmt::format("skip {} x {}", mode.column_skip, mode.row_skip));
  add_if(mode.bin > 1, fmt::format("bin {}", mode.bin));
  add_if(mode.mirror_columns || mode.mirror_rows, "mirrored");
  add_if(mode.continuous_line_valid, "continuous LINE_VALID");
  add_if(mode.invert_pixclk, "inverted PIXCLK");
  const auto add_blanking = [&](int extra, int by_default, const char* kind, const char* unit) {
    add_if(extra == 0, fmt::format("minimum {} blanking", kind));
    add_if(extra != 0 && extra != by_default,
           fmt::format("{} blanking {} {} over the minimum", kind, extra, unit));
  };
  add_blanking(stress_case.extra_clocks, StressCase::kDefaultExtraClocks, "line", "clocks");
  add_blanking(stress_case.extra_rows, StressCase::kDefaultExtraRows, "frame", "rows");
  constexpr std::array kData{"random data", "all-zero data", "all-one data", "walking data"};
  parts.emplace_back(kData.at(static_cast<std::size_t>(stress_case.data)));
  using Stalls = StressCase::Stalls;
  add_if(stress_case.stalls == Stalls::one_word, "short stalls of the sink");
  add_if(stress_case.stalls == Stalls::burst, "long stalls of the sink");
  add_if(stress_case.stalls == Stalls::random, "random stalls of the sink");
  using Event = StressCase::Event;
  add_if(stress_case.event == Event::first_frame, "the first frame after reset");
  add_if(stress_case.event == Event::size_change,
         fmt::format("after a change of size from {} x {}", stress_case.earlier.width,
                     stress_case.earlier.height));
  add_if(stress_case.event == Event::restart, "after a restart in mid-frame");
  add_if(stress_case.event == Event::reset_in_frame, "after leaving reset in mid-frame");
  add_if(stress_case.frames > StressCase::kDefaultFrames,
         fmt::format("{} frames", stress_case.frames));
  add_if(stress_case.set_while_running, "set while the design runs");
  return join(parts, ", ");
}

}  // namespace vsensor

#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "models/core/part.h"

namespace vsensor::testing {

inline std::string as_steps(const WriteList& writes) {
  std::string text;
  for (const RegisterWrite& write : writes) {
    text += fmt::format("  - write: [{}, {}]\n", write.address, write.value);
    if (write.delay_after > 0) text += fmt::format("  - wait: {}ps\n", write.delay_after);
  }
  return text;
}

inline Mode small_mode(const Part& part) {
  const ModeLimits limits = part.driver->limits();
  return {std::max(limits.min_width, 48), std::max(limits.min_height, 16)};
}

// A scenario that leaves any part streaming `mode` at its fastest pixel clock.
inline std::string streaming(const Part& part, const Mode& mode) {
  const std::vector<ClockSetting> clocks = part.driver->clocks(part.default_extclk);
  const auto fastest = std::max_element(
      clocks.begin(), clocks.end(),
      [](const auto& a, const auto& b) { return a.pixclk.hertz() < b.pixclk.hertz(); });
  return fmt::format("sensor: {}\nscene: {{chart: colour, exposure: auto}}\nsteps:\n{}", part.name,
                     as_steps(part.driver->start(*fastest, mode)));
}

}  // namespace vsensor::testing

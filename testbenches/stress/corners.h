#pragma once

#include <string>
#include <vector>

#include "testbenches/stress/mode_space.h"

namespace vsensor {

struct Corner {
  std::string name;
  std::optional<StressCase> run;  // Nothing if it is ruled out.
  std::string why_not;
};

// A small frame with easy timing.
StressCase plain_case(const ModeSpace& space, std::uint64_t seed);
// `can_reset` is whether the design can be reset while the sensor runs on.
std::vector<Corner> stress_corners(const ModeSpace& space, bool can_reset, std::uint64_t seed);
StressCase random_case(const ModeSpace& space, bool can_reset, std::uint64_t seed);

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <vector>

#include "models/core/part.h"
#include "testbenches/stress/stress_case.h"

namespace vsensor {

// The samples of a raw scene, and the array address of the first.
struct StressPattern {
  Rect area;
  std::vector<std::uint16_t> samples;
};

// Just large enough for the windows of `modes`, which have been placed. Not for Data::noise.
StressPattern stress_pattern(const PixelArray& array, const std::vector<Mode>& modes,
                             StressCase::Data data, std::uint64_t seed);

}  // namespace vsensor

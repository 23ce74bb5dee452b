#include "testbenches/stress/pattern.h"

#include <algorithm>

#include "base/hash.h"

namespace vsensor {
namespace {

// Mirroring and binning move a window by a few pixels.
constexpr int kPatternMargin = 8;

Rect area_for(const PixelArray& array, const std::vector<Mode>& modes) {
  const Rect& active = array.active;
  Rect area{active.column - kPatternMargin, active.row - kPatternMargin};
  for (const Mode& mode : modes) {
    const int right = mode.column_offset ? array.reset_window.column + mode.width * mode.column_skip
                                         : active.column + active.width;
    const int bottom = mode.row_offset ? array.reset_window.row + mode.height * mode.row_skip
                                       : active.row + active.height;
    area.width = std::max(area.width, right + kPatternMargin - area.column);
    area.height = std::max(area.height, bottom + kPatternMargin - area.row);
  }
  return area;
}

}  // namespace

StressPattern stress_pattern(const PixelArray& array, const std::vector<Mode>& modes,
                             StressCase::Data data, std::uint64_t seed) {
  StressPattern pattern{area_for(array, modes)};
  const unsigned ones = (1U << array.bits) - 1;
  const auto sample = [&](int x, int y) -> unsigned {
    switch (data) {
      case StressCase::Data::zeros:
        return 0;
      case StressCase::Data::ones:
        return ones;
      case StressCase::Data::walking:
        // A one walks through the bits, and then a zero.
        return (1U << (x + y) % array.bits) ^ ((x + y) / array.bits % 2 == 0 ? 0 : ones);
      default:
        return mix(seed, static_cast<std::uint64_t>(y) << 16 | x) & ones;
    }
  };
  pattern.samples.reserve(static_cast<std::size_t>(pattern.area.width) * pattern.area.height);
  for (int y = 0; y < pattern.area.height; ++y) {
    for (int x = 0; x < pattern.area.width; ++x) pattern.samples.push_back(sample(x, y));
  }
  return pattern;
}

}  // namespace vsensor

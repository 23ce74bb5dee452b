#pragma once

#include <array>
#include <cmath>
#include <cstdint>

// Clocks, as vsensor and a compiled design share them. Times are in picoseconds.
namespace vsensor::abi {

inline constexpr std::int64_t kNoTimer = INT64_MAX / 4;  // Times can be added to it.

// Two clocks that are locked to each other round their edges to picoseconds each in its own way.
// A sensor's edge this little before the design's is the same edge.
inline constexpr std::int64_t kSameEdge = 2;

struct Ratio {
  std::int64_t top = 0;
  std::int64_t bottom = 1;
};

// Walks a clock's edges exactly. Fractions count in 1/divisor.
struct Edges {
  struct Length {
    std::int64_t whole = 0;
    std::int64_t fraction = 0;
  };

  void next(std::uint8_t new_level) {
    time += stays[new_level].whole;
    fraction += stays[new_level].fraction;
    if (fraction >= divisor) {
      fraction -= divisor;
      ++time;
    }
  }

  std::int64_t time = kNoTimer;
  std::int64_t fraction = 0;
  std::int64_t divisor = 1;
  std::array<Length, 2> stays;  // Low, and high.
};

// An output of a PLL, which runs on by itself from where the PLL last placed it.
struct PllClock {
  // The PLL rounds its edges up, and the lockstep loop moves a sensor's by up to kSameEdge.
  static constexpr std::int64_t kJoined = 2 + kSameEdge;

  // An edge that is meant to fall on one of the input's comes early to be one event with it.
  bool is_due(std::int64_t now) const {
    if (edges.time > now + kJoined) return false;
    const auto since = static_cast<double>(edges.time - input_edge);
    return edges.time <= now || std::abs(std::remainder(since, input_half_period)) < 1;
  }

  Edges edges;
  std::int64_t input_edge = 0;
  double input_half_period = 1;
};

}  // namespace vsensor::abi

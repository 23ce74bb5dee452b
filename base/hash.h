#pragma once

#include <cstdint>

namespace vsensor {

// SplitMix64's finaliser over a running state: seeded choices that are the same on every
// standard library.
constexpr std::uint64_t mix(std::uint64_t state, std::uint64_t value) {
  std::uint64_t x = state + (value + 1) * 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
}

}  // namespace vsensor

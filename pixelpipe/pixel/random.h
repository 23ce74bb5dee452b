#pragma once

#include <cstdint>

#include "base/hash.h"

namespace vsensor {

// Keeps the random numbers of different effects apart.
enum class Stream {
  fixed,
  column_key,
  column_offset,
  dark_offset,
  hot,
  dead,
  shot,
  row,
  black,
  calibration
};

template <typename... Numbers>
constexpr std::uint64_t random_key(std::uint64_t seed, Stream stream, Numbers... numbers) {
  std::uint64_t key = mix(mix(0, seed), static_cast<std::uint64_t>(stream));
  ((key = mix(key, static_cast<std::uint64_t>(numbers))), ...);
  return key;
}

// Between 0 and 1, and never either.
constexpr double uniform_from(std::uint64_t key) {
  return (static_cast<double>(key >> 12) + 0.5) * 0x1p-52;
}

// Close to normal, with unit variance: the sum of the key's bytes.
constexpr float normal_from(std::uint64_t key) {
  int sum = 0;
  for (int shift = 0; shift < 64; shift += 8) sum += static_cast<int>(key >> shift & 0xFF);
  return static_cast<float>(sum - 1020) / 209.0215F;
}

}  // namespace vsensor

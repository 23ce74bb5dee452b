#pragma once

#include <array>
#include <cstdint>

// The per-pixel arithmetic. It uses only operations that IEEE 754 rounds exactly, so every
// instruction set gives the same bits.

namespace vsensor {

// Buffers that expose_pixels() and convert_pixels() use are padded to a multiple of this.
inline constexpr int kKernelBlock = 16;

// A value for a row's even pixels, and one for its odd ones.
using EvenOdd = std::array<float, 2>;

// A stretch of one row, from light to the ADC's input.
struct ExposeJob {
  int count = 0;
  const float* photoelectrons = nullptr;
  // A pixel's random numbers are a hash of its column's key and one of the row's.
  const std::uint32_t* column_keys = nullptr;
  const float* column_offsets = nullptr;  // Of unit variance.
  std::uint64_t fixed_key = 0;
  std::uint64_t shot_key = 0;
  std::uint64_t read_key = 0;

  bool shot_noise = false;
  float prnu = 0;
  // In electrons.
  float dark = 0;
  float dark_spread = 0;
  float dsnu = 0;
  float column_noise = 0;
  float saturation = 0;
  EvenOdd read_noise{};

  // codes = gain x electrons + offset
  EvenOdd gain{};
  EvenOdd offset{};
  float* codes = nullptr;
};

// From the ADC's input to DOUT.
struct ConvertJob {
  int count = 0;
  const float* codes = nullptr;
  float full_scale = 0;
  EvenOdd black{};
  EvenOdd digital_gain{1, 1};
  float pedestal = 0;
  std::uint16_t* dout = nullptr;
};

// Light falls by 1 / (1 + strength x distance^2)^2, which is the cos^4 law.
struct ShadeJob {
  int count = 0;
  float* light = nullptr;
  float first_x = 0;  // From the optical centre.
  float y = 0;
  float strength = 0;
};

void expose_pixels(const ExposeJob& job);
void convert_pixels(const ConvertJob& job);
// These two touch exactly `count` values.
void shade_pixels(const ShadeJob& job);
void add_weighted(const std::uint16_t* samples, int count, EvenOdd weight, float* sum);

}  // namespace vsensor

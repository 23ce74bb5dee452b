#pragma once

#include <array>
#include <cstdint>
#include <new>
#include <vector>

// The per-pixel arithmetic. It uses only operations that IEEE 754 rounds exactly, so every
// instruction set gives the same bits.

namespace vsensor {

// Buffers that expose_pixels() and convert_pixels() use are padded to a multiple of this.
inline constexpr int kKernelBlock = 16;

// A vector that straddles two cache lines costs twice as much to load or store.
template <typename T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kLine{64};

  T* allocate(std::size_t count) { return static_cast<T*>(operator new(count * sizeof(T), kLine)); }
  void deallocate(T* values, std::size_t /*count*/) { operator delete(values, kLine); }
  bool operator==(CacheLineAllocator /*other*/) const { return true; }
  bool operator!=(CacheLineAllocator /*other*/) const { return false; }
};

template <typename T>
using RowBuffer = std::vector<T, CacheLineAllocator<T>>;

// Part of a picture that the next row will probably need, to be fetched from memory meanwhile.
struct Upcoming {
  const std::uint16_t* samples = nullptr;
  int count = 0;
};

// A value for a row's even pixels, and one for its odd ones.
using EvenOdd = std::array<float, 2>;

// A stretch of one row, from light to the ADC's input.
struct ExposeJob {
  int count = 0;
  float* photoelectrons = nullptr;  // Left at 0, ready for the next row.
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
  Upcoming upcoming;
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

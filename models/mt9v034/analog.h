#pragma once

#include "models/mt9v034/timing.h"

namespace vsensor::mt9v034 {

inline constexpr int kFullScale = 1023;
// The middle of R0x46's reset thresholds.
inline constexpr int kBlack = 32;
inline constexpr int kUnityGain = 16;
inline constexpr int kMaxGain = 64;
inline constexpr int kCompanded = 3;

// What a frame is exposed with.
struct Exposure {
  Exposure() = default;
  // With the knees of the context in `values`.
  Exposure(const RegisterValues& values, int whole_rows, Sysclks row_time, Sysclks total);

  int rows = 0;
  Sysclks row = 0;
  Sysclks length = 1;
  Knees knees;  // They count only in HDR mode.
};

// From 32 up, bit 0 does nothing.
constexpr int effective_gain(int gain) { return gain >= 2 * kUnityGain ? gain & ~1 : gain; }

// The chain up to the row correction. `gain` is in sixteenths, and `offset` as in R0x48.
SignalChain analog_chain(const RegisterValues& values, const Exposure& exposure, int gain,
                         int offset);

// The black level calibration: one offset for all pixels, moved by a fixed step.
class BlackLevel {
 public:
  // `measured` is the mean of the dark rows with the present offset, of which one unit is worth
  // `codes_per_unit`.
  void calibrate(const RegisterValues& values, float measured, float codes_per_unit);
  void set_offset(int offset) { offset_ = offset; }

  int offset() const { return offset_; }
  float average() const { return average_.value_or(kBlack); }

 private:
  int offset_ = 0;
  std::optional<float> average_;
};

}  // namespace vsensor::mt9v034

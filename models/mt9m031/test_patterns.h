#pragma once

#include <array>
#include <cstdint>

#include "models/mt9m031/timing.h"

namespace vsensor::mt9m031 {

// What replaces pixels at the start of the digital path: a test pattern, and the two cursors.
class TestPatterns {
 public:
  enum Mode { kOff = 0, kSolid = 1, kBars = 2, kFadeToGrey = 3, kWalkingOnes = 256 };

  explicit TestPatterns(const RegisterValues& values);

  static bool is_mode(int value) { return value <= kFadeToGrey || value == kWalkingOnes; }
  bool replaces_picture() const { return mode_ != kOff; }
  // Writes what it replaces of array row `row`, a dark one if negative, times the digital gains.
  void draw(const Readout& readout, int row, const std::array<float, 4>& gains,
            std::uint16_t* pixels) const;

 private:
  int pattern_at(const Readout& readout, int index, int row, int channel) const;

  Mode mode_;
  std::array<int, 4> test_data_{};  // By Channel.
  Rect cursors_;                    // Its rows are one cursor and its columns the other.
};

}  // namespace vsensor::mt9m031

#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "models/core/register_file.h"
#include "pixelpipe/row_request.h"

namespace vsensor::mt9p031 {

// What takes the place of the ADC's output. The digital gain and offset still act on it.
class TestPattern {
 public:
  enum Mode {
    kColourField,
    kHorizontalGradient,
    kVerticalGradient,
    kDiagonalGradient,
    kClassic,
    kWalkingOnes,
    kHorizontalBars,
    kVerticalBars,
    kColourBars
  };

  explicit TestPattern(const RegisterValues& values);

  // What is guessed about its values; empty if the data sheet gives them all.
  std::string_view guess() const;
  // Fills the row, whose first `dark_columns` are dark ones.
  void draw(const RowRequest& row, int dark_columns, std::uint16_t* dout) const;

 private:
  int value_at(int x, int y, int width, int channel) const;

  int mode_;
  std::array<int, 4> colours_;  // By Channel.
  int bar_width_;
  bool row_blc_;
  int offset_;
};

}  // namespace vsensor::mt9p031

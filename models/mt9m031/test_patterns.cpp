#include "models/mt9m031/test_patterns.h"

#include <algorithm>
#include <cmath>

namespace vsensor::mt9m031 {
namespace {

constexpr int kBarWidth = 160;
constexpr int kFadeRows = 1024;

// White, yellow, cyan, green, magenta, red, blue, black.
bool bar_is_lit(int bar, int channel) {
  const int unlit_bit = channel == kRed ? 2 : channel == kBlue ? 1 : 4;
  return (bar & unlit_bit) == 0;
}

// 0x001, 0x002 ... 0x800, 0xFFF, 0x000, each for two pixels.
int walking_ones(int index) {
  const int step = index / 2 % 14;
  return step < 12 ? 1 << step : step == 12 ? kFullScale : 0;
}

}  // namespace

TestPatterns::TestPatterns(const RegisterValues& values)
    : mode_(is_mode(values[kTestPattern]) ? static_cast<Mode>(values[kTestPattern]) : kOff),
      cursors_{values[kCursorColumn], values[kCursorRow], values[kCursorColumns],
               values[kCursorRows]} {
  for (int channel = 0; channel < 4; ++channel) test_data_[channel] = values[kTestData[channel]];
}

int TestPatterns::pattern_at(const Readout& readout, int index, int row, int channel) const {
  if (mode_ == kWalkingOnes) return walking_ones(index);
  const int x = readout.mirrored ? readout.window.width - 1 - index : index;
  int fade = 0;
  if (mode_ == kFadeToGrey) {
    // Half scale is reached in kFadeRows rows: in fine steps on a bar's left, coarse on its right.
    const int y = (row - readout.window.row - (readout.flipped ? 1 : 0)) % kFadeRows;
    const int rows_per_step = x % kBarWidth < kBarWidth / 2 ? 2 : 16;
    fade = y / rows_per_step * rows_per_step * (kFullScale + 1) / 2 / kFadeRows;
  }
  return bar_is_lit(x / kBarWidth % 8, channel) ? kFullScale - fade : fade;
}

void TestPatterns::draw(const Readout& readout, int row, const std::array<float, 4>& gains,
                        std::uint16_t* pixels) const {
  const bool cursor_row = row >= cursors_.row && row < cursors_.row + cursors_.height;
  if (mode_ == kOff && !cursor_row && (cursors_.width == 0 || row < 0)) return;
  const int count = static_cast<int>(readout.columns.first.size());
  for (int i = 0; i < count; ++i) {
    const int column = readout.columns.first[i];
    const bool dark = row < 0 || column < 0;
    const bool cursor =
        !dark &&
        (cursor_row || (column >= cursors_.column && column < cursors_.column + cursors_.width));
    if (mode_ == kOff && !cursor) continue;
    const int channel = channel_at(column, row);
    const int value = dark || cursor || mode_ == kSolid
                          ? test_data_[channel]
                          : pattern_at(readout, i - readout.dark_columns, row, channel);
    pixels[i] = std::min(static_cast<int>(std::lround(static_cast<float>(value) * gains[channel])),
                         kFullScale);
  }
}

}  // namespace vsensor::mt9m031

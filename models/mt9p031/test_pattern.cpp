#include "models/mt9p031/test_pattern.h"

#include <algorithm>
#include <cmath>

#include "models/mt9p031/registers.h"

namespace vsensor::mt9p031 {
namespace {

constexpr int kBits = 12;
constexpr int kFullScale = (1 << kBits) - 1;

}  // namespace

TestPattern::TestPattern(const RegisterValues& values)
    : mode_(values[kTestPatternMode]),
      colours_{values[kTestGreen], values[kTestRed], values[kTestBlue], values[kTestGreen]},
      bar_width_(std::max(values[kTestBarWidth], 1)),
      row_blc_(values.is_set(kRowBlc)),
      offset_(row_blc_ ? values[kRowBlackTarget] : values.signed_value(kRowBlackDefaultOffset)) {}

std::string_view TestPattern::guess() const {
  switch (mode_) {
    case kColourField:
      return {};
    case kHorizontalGradient:
      return "the gradient starts at 0 in each row";
    case kVerticalGradient:
      return "the gradient starts at 0 in each frame";
    case kDiagonalGradient:
      return "each pixel is its column plus its row";
    case kClassic:
      return "even columns hold R0xA1 and odd ones its inverse";
    case kWalkingOnes:
      return "the 1 moves up a bit with each pixel, and starts over after 12";
    case kHorizontalBars:
    case kVerticalBars:
      return "a bar is R0xA4 pixels wide, and the first is an even one";
    case kColourBars:
      return "there are eight equal bars: white, yellow, cyan, green, magenta, red, blue, black";
    default:
      return "a mode above 8 gives the colour field";
  }
}

int TestPattern::value_at(int x, int y, int width, int channel) const {
  const auto bar = [&](int place) {
    return colours_[place / bar_width_ % 2 == 0 ? kGreen1 : kBlue];
  };
  switch (mode_) {
    case kHorizontalGradient:
      return x & kFullScale;
    case kVerticalGradient:
      return y & kFullScale;
    case kDiagonalGradient:
      return (x + y) & kFullScale;
    case kClassic:
      return x % 2 == 0 ? colours_[kGreen1] : kFullScale - colours_[kGreen1];
    case kWalkingOnes:
      return 1 << x % kBits;
    case kHorizontalBars:
      return bar(y);
    case kVerticalBars:
      return bar(x);
    case kColourBars: {
      // Each colour is off in the bars whose number has its bit.
      const int bit = channel == kRed ? 2 : channel == kBlue ? 1 : 4;
      return (x / 2 * 16 / width & bit) == 0 ? kFullScale : 0;
    }
    default:
      return colours_[channel];
  }
}

void TestPattern::draw(const RowRequest& row, int dark_columns, std::uint16_t* dout) const {
  const std::vector<int>& columns = row.columns->first;
  const int width = static_cast<int>(columns.size()) - dark_columns;
  for (int x = -dark_columns; x < width; ++x) {
    const int channel = channel_at(columns[x + dark_columns], row.row);
    const int dark = colours_[channel];
    int value = x < 0 || row.line < 0 ? dark : value_at(x, row.line, width, channel);
    // The digital offset is for the active columns alone.
    if (x >= 0 && row_blc_) value -= dark;
    const auto gained =
        static_cast<int>(std::lround(static_cast<float>(value) * row.chain.digital_gain[channel]));
    *dout++ = static_cast<std::uint16_t>(std::clamp(gained + (x < 0 ? 0 : offset_), 0, kFullScale));
  }
}

}  // namespace vsensor::mt9p031

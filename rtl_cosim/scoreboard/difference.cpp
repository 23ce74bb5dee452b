#include "rtl_cosim/scoreboard/difference.h"

#include <algorithm>
#include <array>

namespace vsensor {
namespace {

using Colour = std::array<std::uint8_t, 3>;

constexpr Colour kWrongColour = {255, 40, 40};
constexpr Colour kMissingColour = {60, 110, 255};
constexpr Colour kExtraColour = {255, 220, 0};

int length_of_row(const MeasuredFrame& frame, int row) {
  return row < static_cast<int>(frame.lines.size()) ? frame.lines[row].length : 0;
}

}  // namespace

DisplayImage difference_picture(const MeasuredFrame& expected, const MeasuredFrame& design) {
  DisplayImage image;
  image.width = std::max(expected.width, design.width);
  image.height = std::max(expected.height, design.height);
  image.samples.resize(static_cast<std::size_t>(image.width) * image.height * 3);
  const int full_scale = 1 << std::max(expected.info.bits, 1);
  const std::uint16_t* want = expected.pixels.data();
  const std::uint16_t* have = design.pixels.data();
  auto out = image.samples.begin();
  for (int row = 0; row < image.height; ++row) {
    const int wanted = length_of_row(expected, row);
    const int given = length_of_row(design, row);
    for (int column = 0; column < image.width; ++column) {
      Colour colour{};
      if (column >= wanted) {
        if (column < given) colour = kExtraColour;
      } else if (column >= given) {
        colour = kMissingColour;
      } else if (want[column] != have[column]) {
        colour = kWrongColour;
      } else {
        colour.fill(static_cast<std::uint8_t>(24 + 96 * want[column] / full_scale));
      }
      out = std::copy(colour.begin(), colour.end(), out);
    }
    want += wanted;
    have += given;
  }
  return image;
}

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <vector>

#include "pixelpipe/pixel_array.h"
#include "pixelpipe/srgb.h"

namespace vsensor {

// 0, 1 or 2 for the red, green or blue filter at an array address.
constexpr int filter_at(int column, int row) {
  const int channel = channel_at(column, row);
  return channel == kRed ? 0 : channel == kBlue ? 2 : 1;
}

// A picture in linear light, a sample for each pixel of the active array.
class Plane {
 public:
  static constexpr float kWhite = 65'535;
  // A still picture needs only each pixel's own colour; one that moves needs a layer for each.
  enum class Layout { mono, mosaic, colours };

  Plane(const Rect& active, Layout layout)
      : active_(active),
        layout_(layout),
        samples_(static_cast<std::size_t>(active.width) * active.height *
                 (layout == Layout::colours ? 3 : 1)) {}

  int width() const { return active_.width; }
  int height() const { return active_.height; }
  Layout layout() const { return layout_; }
  const std::uint16_t* row(int y, int layer = 0) const { return &samples_[index(0, y, layer)]; }

  // `light(colour)` is from 0 to 1, and is asked only for the colours that are kept.
  template <typename LightOf>
  void set(int x, int y, const LightOf& light) {
    const auto store = [&](int layer, float value) {
      samples_[index(x, y, layer)] = static_cast<std::uint16_t>(std::lrint(value * kWhite));
    };
    if (layout_ == Layout::mosaic) {
      store(0, light(filter_at(active_.column + x, active_.row + y)));
    } else if (layout_ == Layout::mono) {
      store(0, luminance(light(0), light(1), light(2)));
    } else {
      for (int colour = 0; colour < 3; ++colour) store(colour, light(colour));
    }
  }

 private:
  std::size_t index(int x, int y, int layer) const {
    return (static_cast<std::size_t>(layer) * active_.height + y) * active_.width + x;
  }

  Rect active_;
  Layout layout_;
  std::vector<std::uint16_t> samples_;
};

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <string>

namespace vsensor {

// A frame's DOUT values, row after row, and what it takes to show them.
struct FrameView {
  const std::uint16_t* pixels = nullptr;
  int width = 0;
  int height = 0;
  int bits = 10;
  std::string bayer = "MONO";  // Or "GRBG" and so on.
  int black = 0;               // The pedestal.

  bool has_colour() const { return bayer.size() == 4 && bayer != "MONO"; }
  // 0, 1 or 2 for red, green or blue.
  int colour_at(int x, int y) const {
    const char letter = bayer[2 * (y & 1) + (x & 1)];
    return letter == 'R' ? 0 : letter == 'B' ? 2 : 1;
  }
};

}  // namespace vsensor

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
};

}  // namespace vsensor

#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "pixelpipe/output/png.h"
#include "rtl_cosim/design/compare.h"

namespace vsensor {

// What a design that changes pixels puts out, or should.
struct Picture {
  using Samples = std::vector<std::uint16_t>;  // Row after row.

  int width = 0;
  int height = 0;
  // One; or Y and chroma, which is Cb in even columns and Cr in odd ones; or red, green and blue.
  std::vector<Samples> planes;
  std::array<int, 3> bits{};  // Of each plane.
  std::string bayer;          // If its one plane is still a mosaic.

  std::int64_t size() const { return std::int64_t{width} * height; }
};

// Grey, or red, green and blue, each from 0 to 1.
struct FloatPicture {
  int width = 0;
  int height = 0;
  std::vector<std::vector<float>> planes;

  float at(std::size_t plane, int x, int y) const {
    return planes[plane][static_cast<std::size_t>(y) * width + x];
  }
  double mean(std::size_t plane, int left, int top, int columns, int rows) const;
};

// Turning it again gives it back.
FloatPicture turned(FloatPicture picture, Orientation orientation);

// "in red, " and the like; nothing if there is only one plane.
std::string channel_prefix(std::size_t planes, std::size_t plane);

// Chroma is taken as BT.601's, at full range.
FloatPicture to_float(const Picture& picture);
// Without the black rows and columns at its edges.
Picture trim_black(const Picture& picture);
// Its values as they are, with no tone curve, unless it is a mosaic.
DisplayImage to_display(const Picture& picture);
// A PGM, or a PPM with each colour scaled to the deepest one's bits. Throws InputError.
void write_pnm(const std::filesystem::path& file, const Picture& picture);

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace vsensor {

// A picture for the eye: 8-bit sRGB, row after row.
struct DisplayImage {
  int width = 0;
  int height = 0;
  int channels = 3;  // Red, green and blue, or 1 for grey.
  std::vector<std::uint8_t> samples;
};

// The bytes of a PNG file. An empty image gives one black pixel, as PNG has no empty ones.
std::string encode_png(const DisplayImage& image);
// Throws InputError.
void write_png(const std::filesystem::path& file, const DisplayImage& image);

}  // namespace vsensor

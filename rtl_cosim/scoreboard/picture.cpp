#include "rtl_cosim/scoreboard/picture.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/output_file.h"
#include "pixelpipe/output/develop.h"

namespace vsensor {
namespace {

// Calls `take` with each pixel's samples in turn, from 0 to `max`.
template <typename Take>
void for_each_sample(const FloatPicture& picture, int max, const Take& take) {
  for (std::size_t i = 0; i < picture.planes[0].size(); ++i) {
    for (const std::vector<float>& plane : picture.planes) {
      take(std::lrint(std::clamp(plane[i], 0.0F, 1.0F) * static_cast<float>(max)));
    }
  }
}

}  // namespace

std::string channel_prefix(std::size_t planes, std::size_t plane) {
  constexpr std::array kNames{"luma", "chroma", "red", "green", "blue"};
  return planes == 1 ? "" : fmt::format("in {}, ", kNames.at(planes == 2 ? plane : plane + 2));
}

double FloatPicture::mean(std::size_t plane, int left, int top, int columns, int rows) const {
  double sum = 0;
  for (int y = top; y < top + rows; ++y) {
    for (int x = left; x < left + columns; ++x) sum += at(plane, x, y);
  }
  return sum / (columns * rows);
}

FloatPicture turned(FloatPicture picture, Orientation orientation) {
  const bool rotates = orientation == Orientation::rotated || orientation == Orientation::flipped;
  const bool mirrors = orientation == Orientation::mirrored || orientation == Orientation::flipped;
  for (std::vector<float>& plane : picture.planes) {
    if (rotates) std::reverse(plane.begin(), plane.end());
    for (auto row = plane.begin(); mirrors && row != plane.end(); row += picture.width)
      std::reverse(row, row + picture.width);
  }
  return picture;
}

FloatPicture to_float(const Picture& picture) {
  FloatPicture result{picture.width, picture.height};
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    const auto max = static_cast<float>((1 << picture.bits[plane]) - 1);
    std::vector<float>& values =
        result.planes.emplace_back(picture.planes[plane].begin(), picture.planes[plane].end());
    for (float& value : values) value /= max;
  }
  if (result.planes.size() != 2) return result;
  std::vector<std::vector<float>> rgb(3);
  for (int y = 0; y < result.height; ++y) {
    for (int x = 0; x < result.width; ++x) {
      const float luma = result.at(0, x, y);
      const float cb = result.at(1, x & ~1, y) - 0.5F;
      const float cr = result.at(1, (x | 1) < result.width ? x | 1 : std::max(x - 1, 0), y) - 0.5F;
      rgb[0].push_back(luma + 1.402F * cr);
      rgb[1].push_back(luma - 0.344F * cb - 0.714F * cr);
      rgb[2].push_back(luma + 1.772F * cb);
    }
  }
  result.planes = std::move(rgb);
  return result;
}

Picture trim_black(const Picture& picture) {
  int left = picture.width;
  int right = 0;
  int top = picture.height;
  int bottom = 0;
  for (const Picture::Samples& plane : picture.planes) {
    auto value = plane.begin();
    for (int y = 0; y < picture.height; ++y) {
      for (int x = 0; x < picture.width; ++x) {
        if (*value++ == 0) continue;
        left = std::min(left, x);
        right = std::max(right, x + 1);
        top = std::min(top, y);
        bottom = std::max(bottom, y + 1);
      }
    }
  }
  if (right == 0) return picture;
  Picture trimmed{right - left, bottom - top, {}, picture.bits, picture.bayer};
  for (const Picture::Samples& plane : picture.planes) {
    Picture::Samples& kept = trimmed.planes.emplace_back();
    for (std::ptrdiff_t y = top; y < bottom; ++y) {
      const auto row = plane.begin() + y * picture.width;
      kept.insert(kept.end(), row + left, row + right);
    }
  }
  return trimmed;
}

DisplayImage to_display(const Picture& picture) {
  if (!picture.bayer.empty()) {
    return develop(
        {picture.planes[0].data(), picture.width, picture.height, picture.bits[0], picture.bayer});
  }
  const FloatPicture values = to_float(picture);
  DisplayImage image{picture.width, picture.height, static_cast<int>(values.planes.size())};
  for_each_sample(values, 255, [&](auto sample) { image.samples.push_back(sample); });
  return image;
}

void write_pnm(const std::filesystem::path& file, const Picture& picture) {
  const int max = (1 << *std::max_element(picture.bits.begin(), picture.bits.end())) - 1;
  std::string bytes = fmt::format("P{}\n{} {}\n{}\n", picture.planes.size() == 1 ? 5 : 6,
                                  picture.width, picture.height, max);
  for_each_sample(to_float(picture), max, [&](auto sample) {
    if (max > 255) bytes.push_back(static_cast<char>(sample >> 8));
    bytes.push_back(static_cast<char>(sample));
  });
  write_file(file, bytes);
}

}  // namespace vsensor

#include "pixelpipe/output/develop.h"

#include <algorithm>
#include <array>

#include "pixelpipe/srgb.h"

namespace vsensor {
namespace {

using ToneCurve = std::vector<std::uint8_t>;

// For every 16-bit value, since a design under test may put out more than the sensor's bits.
ToneCurve tone_curve(const FrameView& frame) {
  const int white = (1 << std::clamp(frame.bits, 1, 16)) - 1;
  const int black = std::clamp(frame.black, 0, white - 1);
  ToneCurve curve(1 << 16, 255);
  for (int value = 0; value < white; ++value) {
    const double light = std::max(value - black, 0) / static_cast<double>(white - black);
    curve[value] = static_cast<std::uint8_t>(std::lround(255 * linear_to_srgb(light)));
  }
  return curve;
}

// Bilinear, with the edges reflected.
void demosaic_row(const FrameView& frame, int y, const std::uint8_t* curve, std::uint8_t* out) {
  const int width = frame.width;
  const auto row_at = [&](int row) { return frame.pixels + static_cast<std::size_t>(row) * width; };
  const std::uint16_t* row = row_at(y);
  const std::uint16_t* above = row_at(y > 0 ? y - 1 : 1);
  const std::uint16_t* below = row_at(y + 1 < frame.height ? y + 1 : y - 1);
  const int first_green = frame.colour_at(0, y) == 1 ? 0 : 1;
  const int along = frame.colour_at(1 - first_green, y);
  const int across = 2 - along;
  for (int x = 0; x < width; ++x, out += 3) {
    const int left = x > 0 ? x - 1 : 1;
    const int right = x + 1 < width ? x + 1 : x - 1;
    const int beside = row[left] + row[right];
    const int upright = above[x] + below[x];
    if ((x & 1) == first_green) {
      out[1] = curve[row[x]];
      out[along] = curve[(beside + 1) / 2];
      out[across] = curve[(upright + 1) / 2];
    } else {
      out[along] = curve[row[x]];
      out[1] = curve[(beside + upright + 2) / 4];
      out[across] = curve[(above[left] + above[right] + below[left] + below[right] + 2) / 4];
    }
  }
}

// Each pixel is the mean, by colour, of a block of at least 2 x 2 where there is colour.
void shrink(const FrameView& frame, int factor, const ToneCurve& curve, DisplayImage& image) {
  const int block_width = std::min(factor, frame.width);
  const int block_height = std::min(factor, frame.height);
  std::array<int, 4> colours{};
  for (int i = 0; i < 4 && image.channels == 3; ++i) colours[i] = frame.colour_at(i, i / 2);
  std::uint8_t* out = image.samples.data();
  for (int top = 0; top < image.height * factor; top += factor) {
    for (int left = 0; left < image.width * factor; left += factor) {
      std::array<std::int64_t, 3> sums{};
      std::array<std::int64_t, 3> counts{};
      for (int y = top; y < top + block_height; ++y) {
        const std::uint16_t* row = frame.pixels + static_cast<std::size_t>(y) * frame.width;
        for (int x = left; x < left + block_width; ++x) {
          const int colour = colours[2 * (y & 1) + (x & 1)];
          sums[colour] += row[x];
          ++counts[colour];
        }
      }
      for (int c = 0; c < image.channels; ++c) {
        *out++ = counts[c] > 0 ? curve[(sums[c] + counts[c] / 2) / counts[c]] : 0;
      }
    }
  }
}

}  // namespace

DisplayImage develop(const FrameView& frame, int longest_side) {
  if (frame.width <= 0 || frame.height <= 0) return {};
  const int side = std::max(frame.width, frame.height);
  const int factor = longest_side > 0 ? (side + longest_side - 1) / longest_side : 1;
  DisplayImage image;
  image.width = std::max(frame.width / factor, 1);
  image.height = std::max(frame.height / factor, 1);
  image.channels = frame.has_colour() && frame.width > 1 && frame.height > 1 ? 3 : 1;
  const std::size_t row_bytes = static_cast<std::size_t>(image.width) * image.channels;
  image.samples.resize(row_bytes * image.height);

  const ToneCurve curve = tone_curve(frame);
  if (factor > 1) {
    shrink(frame, factor, curve, image);
  } else if (image.channels == 1) {
    std::transform(frame.pixels, frame.pixels + image.samples.size(), image.samples.begin(),
                   [&](std::uint16_t value) { return curve[value]; });
  } else {
    for (int y = 0; y < image.height; ++y) {
      demosaic_row(frame, y, curve.data(), &image.samples[y * row_bytes]);
    }
  }
  return image;
}

}  // namespace vsensor

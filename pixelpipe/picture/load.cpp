#include "pixelpipe/picture/load.h"

#include <algorithm>
#include <cmath>

namespace vsensor {
namespace {

// The source pixels under each of `count` outputs along one axis. An output's footprint is at
// least a source pixel wide, which averages when shrinking and interpolates when enlarging.
class Footprints {
 public:
  Footprints(int source, int count, double step) {
    const double span = std::max(step, 1.0);
    taps_ = std::min(static_cast<int>(std::ceil(span)) + 1, source);
    for (int i = 0; i < count; ++i) {
      const double centre = source / 2.0 + (i + 0.5 - count / 2.0) * step;
      const double from = std::max(centre - span / 2, 0.0);
      const double to = std::min<double>(centre + span / 2, source);
      const int first = std::min(static_cast<int>(from), source - taps_);
      first_.push_back(first);
      for (int at = first; at < first + taps_; ++at) {
        const double overlap = std::min<double>(to, at + 1) - std::max<double>(from, at);
        weights_.push_back(static_cast<float>(std::max(overlap, 0.0) / (to - from)));
      }
    }
  }

  int taps() const { return taps_; }
  int first(int output) const { return first_[output]; }
  const float* weights(int output) const { return &weights_[output * taps_]; }

 private:
  int taps_ = 0;
  std::vector<int> first_;
  std::vector<float> weights_;
};

// A picture's rows in linear light, of which the last few are kept.
class LinearRows {
 public:
  LinearRows(PictureDecoder& decoder, int kept)
      : decoder_(decoder),
        format_(decoder.format()),
        samples_(static_cast<std::size_t>(format_.width) * format_.channels),
        rows_(kept, std::vector<float>(static_cast<std::size_t>(format_.width) * colours())) {
    for (int value = 0; value <= format_.maxval; ++value) {
      const double level = 1.0 * value / format_.maxval;
      curve_.push_back(static_cast<float>(format_.gamma > 0 ? std::pow(level, format_.gamma)
                                                            : srgb_to_linear(level)));
    }
  }

  int colours() const { return format_.channels < 3 ? 1 : 3; }

  const std::vector<float>& at(int row) {
    for (; next_ <= row; ++next_) {
      decoder_.read_row(samples_.data());
      if (next_ == row) linearise(rows_[row % rows_.size()]);
    }
    return rows_[row % rows_.size()];
  }

 private:
  void linearise(std::vector<float>& row) const {
    if (format_.channels == colours()) {
      for (std::size_t i = 0; i < row.size(); ++i) row[i] = curve_[samples_[i]];
      return;
    }
    // What is transparent shows black, mixed as picture viewers mix it.
    const auto maxval = static_cast<std::uint32_t>(format_.maxval);
    float* out = row.data();
    for (std::size_t i = 0; i < samples_.size(); i += format_.channels) {
      const std::uint32_t alpha = samples_[i + colours()];
      for (int c = 0; c < colours(); ++c) {
        *out++ = curve_[(samples_[i + c] * alpha + maxval / 2) / maxval];
      }
    }
  }

  PictureDecoder& decoder_;
  PictureDecoder::Format format_;
  std::vector<std::uint16_t> samples_;
  std::vector<std::vector<float>> rows_;
  std::vector<float> curve_;
  int next_ = 0;
};

}  // namespace

void load_picture(const PictureFile& file, Plane& plane) {
  // A 4000 x 3000 photograph is decoded at half size, though that is a shade under the array's.
  constexpr double kTolerableEnlargement = 1.1;
  const auto decoder = PictureDecoder::open(file);
  const PictureDecoder::Format& format = decoder->format();
  const int orientation = format.orientation;
  const bool transposed = orientation >= 5;
  const bool flip_x = orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7;
  const bool flip_y = orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8;

  // The plane's size as the file stores it.
  const int width = transposed ? plane.height() : plane.width();
  const int height = transposed ? plane.width() : plane.height();
  const auto step = [&] {
    return std::min(1.0 * format.width / width, 1.0 * format.height / height);
  };
  decoder->allow_shrinking(step() * kTolerableEnlargement);
  const Footprints across(format.width, width, step());
  const Footprints down(format.height, height, step());

  LinearRows rows(*decoder, down.taps());
  const int colours = rows.colours();
  std::vector<float> blend(static_cast<std::size_t>(format.width) * colours);
  for (int v = 0; v < height; ++v) {
    std::fill(blend.begin(), blend.end(), 0.0F);
    for (int tap = 0; tap < down.taps(); ++tap) {
      const std::vector<float>& row = rows.at(down.first(v) + tap);
      const float weight = down.weights(v)[tap];
      for (std::size_t i = 0; i < blend.size(); ++i) blend[i] += weight * row[i];
    }
    for (int u = 0; u < width; ++u) {
      const int x = transposed ? v : u;
      const int y = transposed ? u : v;
      const float* source = &blend[across.first(u) * colours];
      const float* weights = across.weights(u);
      plane.set(flip_x ? plane.width() - 1 - x : x, flip_y ? plane.height() - 1 - y : y,
                [&](int colour) {
                  const float* sample = source + (colours == 3 ? colour : 0);
                  float sum = 0;
                  for (int tap = 0; tap < across.taps(); ++tap, sample += colours) {
                    sum += weights[tap] * *sample;
                  }
                  return sum;
                });
    }
  }
  decoder->finish();
}

}  // namespace vsensor

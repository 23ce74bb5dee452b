#include "pixelpipe/scene/raw_scene.h"

#include <algorithm>

namespace vsensor {
namespace {

// `sample(column, row)` is the value above black.
template <typename Sample>
void amplify_samples(const PixelArray& array, const RowRequest& request, const Sample& sample,
                     std::uint16_t* dout) {
  const AxisMap& columns = *request.columns;
  const SignalChain& chain = request.chain;
  const int row = request.row;
  const double full_scale = (1 << array.bits) - 1;
  const double pedestal = chain.pedestal + 0.5;  // Halves round up.
  std::array<double, 2> gains{};
  for (int odd = 0; odd < 2; ++odd) {
    const int channel = channel_at(odd, row);
    gains[odd] = 1.0 * chain.analog_gain[channel] * chain.digital_gain[channel];
  }
  const auto put = [&](double signal) {
    const double value = pedestal + signal;
    *dout++ = static_cast<std::uint16_t>(value > 0 ? std::min(value, full_scale) : 0);
  };

  const int binned = request.row_bin * columns.bin;
  if (binned == 1) {
    for (const int column : columns.first) put(gains[column & 1] * sample(column, row));
    return;
  }
  for (const int column : columns.first) {
    double sum = 0;
    for (int i = 0; i < request.row_bin; ++i) {
      for (int j = 0; j < columns.bin; ++j) {
        sum += sample(column + j * columns.bin_step, row + i * request.row_bin_step);
      }
    }
    put(gains[column & 1] * sum / binned);
  }
}

// Green pixels hold the low halves of their row and column; the others hold the high halves.
int coordinates_at(int column, int row, int bits) {
  const int half = bits / 2;
  const int mask = (1 << half) - 1;
  const int shift = ((column ^ row) & 1) == 0 ? 0 : half;
  return (row >> shift & mask) << half | (column >> shift & mask);
}

}  // namespace

bool is_raw(const SceneDescription& scene) {
  return scene.kind == SceneDescription::Kind::raw ||
         (scene.kind == SceneDescription::Kind::chart && scene.chart >= Chart::coordinates);
}

void render_raw(const SceneDescription& scene, const PixelArray& array, const RowRequest& request,
                std::uint16_t* dout) {
  const std::int64_t black = scene.black.value_or(array.reset_pedestal);
  if (!scene.capture) {
    const auto address = [&](int column, int row) {
      return coordinates_at(column, row, array.bits) - black;
    };
    amplify_samples(array, request, address, dout);
    return;
  }
  const RawCapture& capture = *scene.capture;
  const Scene::Address origin =
      scene.origin.value_or(Scene::Address{array.reset_window.column, array.reset_window.row});
  const auto sample = [&](std::int64_t column, std::int64_t row) -> std::int64_t {
    const std::int64_t x = column - origin.column;
    const std::int64_t y = row - origin.row;
    if (x < 0 || y < 0 || x >= capture.width || y >= capture.height) return 0;
    return capture.samples[y * capture.width + x] - black;
  };
  amplify_samples(array, request, sample, dout);
}

}  // namespace vsensor

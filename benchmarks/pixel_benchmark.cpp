// The pixel pipeline, with all default effects, against the usual way to make noise.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <random>

#include "benchmarks/ratio.h"
#include "models/core/part.h"
#include "pixelpipe/imager/imager.h"

namespace vsensor::benchmarks {
namespace {

double pipeline_rate(const Part& part, const Scene& scene) {
  constexpr int kRenderedFrames = 20;
  const PixelArray& array = part.array;
  const Rect& window = array.reset_window;
  Imager imager(array, {});
  imager.set_scene(scene);
  RowRequest request;
  request.columns = std::make_shared<AxisMap>(AxisMap::window(window.column, window.width));
  request.exposure_end = 80 * kMillisecond;
  request.row = window.row;
  request.chain.analog_offset.fill(static_cast<float>(array.reset_pedestal));
  request.chain.pedestal = array.reset_pedestal;
  std::vector<std::uint16_t> row(window.width);
  imager.render(request, row.data());  // Draws the chart.

  return rate_of([&] {
    for (request.frame = 0; request.frame < kRenderedFrames; ++request.frame) {
      for (request.row = window.row; request.row < window.row + window.height; ++request.row) {
        imager.render(request, row.data());
      }
    }
    return 1.0 * kRenderedFrames * window.width * window.height;
  });
}

double normal_distribution_rate() {
  constexpr int kRows = 1000;
  std::mt19937 engine(1);
  std::normal_distribution<float> normal;
  std::vector<std::uint16_t> row(2048);
  return rate_of([&] {
    for (int y = 0; y < kRows; ++y) {
      for (std::uint16_t& pixel : row) {
        pixel = static_cast<std::uint16_t>(std::clamp(500 + 5 * normal(engine), 0.0F, 1023.0F));
      }
      benchmark::DoNotOptimize(row.data());
      benchmark::ClobberMemory();
    }
    return 1.0 * kRows * static_cast<double>(row.size());
  });
}

const bool kPixelCases = [] {
  for (const Part* part : all_parts()) {
    add_ratio(
        "pixels/normal_distribution/" + std::string(part->name), 10,
        [part] { return pipeline_rate(*part, Scene::chart()); }, normal_distribution_rate);
  }
  // The slowest that a still scene gets: four electrons a pixel, each of them counted.
  return add_ratio(
      "dim_pixels/normal_distribution", 3,
      [] { return pipeline_rate(find_part("mt9m032"), Scene::flat(0.0006)); },
      normal_distribution_rate);
}();

}  // namespace
}  // namespace vsensor::benchmarks

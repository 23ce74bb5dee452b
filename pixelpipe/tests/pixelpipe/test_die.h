#pragma once

#include <cmath>
#include <memory>
#include <vector>

#include "pixelpipe/imager/imager.h"

namespace vsensor::testing {

// Values in rows, and their statistics.
struct Grid {
  int width = 0;
  int height = 0;
  std::vector<double> values;

  double at(int x, int y) const { return values[y * width + x]; }

  double mean() const {
    double sum = 0;
    for (const double value : values) sum += value;
    return sum / static_cast<double>(values.size());
  }

  double moment(int order) const {
    const double centre = mean();
    double sum = 0;
    for (const double value : values) sum += std::pow(value - centre, order);
    return sum / static_cast<double>(values.size());
  }

  double deviation() const { return std::sqrt(moment(2)); }

  // With `other`, moved by x and y.
  double correlation(const Grid& other, int dx = 0, int dy = 0) const {
    const double own_mean = mean();
    const double other_mean = other.mean();
    double sum = 0;
    for (int y = 0; y + dy < height; ++y) {
      for (int x = 0; x + dx < width; ++x) {
        sum += (at(x, y) - own_mean) * (other.at(x + dx, y + dy) - other_mean);
      }
    }
    return sum / ((width - dx) * (height - dy) * deviation() * other.deviation());
  }

  Grid row_means() const {
    Grid means{1, height, std::vector<double>(height)};
    for (std::size_t i = 0; i < values.size(); ++i) means.values[i / width] += values[i] / width;
    return means;
  }

  Grid column_means() const {
    Grid means{width, 1, std::vector<double>(width)};
    for (std::size_t i = 0; i < values.size(); ++i) means.values[i % width] += values[i] / height;
    return means;
  }
};

// A small 12-bit die, on which one code is one electron.
struct TestDie {
  static constexpr int kPedestal = 200;
  static constexpr Time kExposure = 10 * kMillisecond;

  static PixelArray array_of(int width, int height) {
    PixelArray array;
    array.active = array.reset_window = {8, 4, width, height};
    array.bits = 12;
    array.reset_pedestal = kPedestal;
    array.peak_snr_db = 40;
    array.dynamic_range_db = 60;
    array.pixel_size_um = 3;
    return array;
  }

  static ImagerSettings clean() { return {1, false}; }

  explicit TestDie(const ImagerSettings& settings = clean(), int width = 256, int height = 128)
      : array(array_of(width, height)), imager(array, settings), rows(AxisMap::window(4, height)) {
    imager.set_default_exposure(kExposure);
    imager.set_effects({{&Effects::full_well, 4095 - kPedestal}, {&Effects::dark_offset, 0}});
    set_columns(AxisMap::window(8, width));
    request.exposure_end = request.nominal_exposure = kExposure;
    request.chain.analog_offset.fill(kPedestal);
    request.chain.black.fill(kPedestal);
    request.chain.row_correction = false;
    request.chain.pedestal = kPedestal;
  }

  void set_columns(const AxisMap& map) { request.columns = std::make_shared<AxisMap>(map); }
  void shine(double electrons) { imager.set_scene(Scene::flat(electrons / 4095)); }
  void expose(Time start, Time end) {
    request.exposure_start = start;
    request.exposure_end = end;
  }

  // The next frame, less the pedestal.
  Grid frame() {
    std::vector<std::uint16_t> row(request.columns->first.size());
    Grid grid{static_cast<int>(row.size()), static_cast<int>(rows.first.size()), {}};
    request.row_bin = rows.bin;
    for (const int address : rows.first) {
      request.row = address;
      imager.render(request, row.data());
      for (const int value : row) grid.values.push_back(value - request.chain.pedestal);
    }
    ++request.frame;
    return grid;
  }

  PixelArray array;
  Imager imager;
  AxisMap rows;
  RowRequest request;
};

}  // namespace vsensor::testing

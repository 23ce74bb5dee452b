#include "rtl_cosim/scoreboard/picture_crop.h"

#include <algorithm>
#include <cmath>

namespace vsensor {
namespace {

// A smaller part, in cells, fits too many places.
constexpr int kMinCropCells = 8;

// The raw frame's brightness in square cells, which are few enough to try a picture at each.
class CellGrid {
 public:
  explicit CellGrid(const RawLight& raw)
      : side_(4 * std::max(raw.width() / 640, 1)),
        columns_(raw.width() / side_),
        rows_(raw.height() / side_) {
    for (int cell = 0; cell < columns_ * rows_; ++cell) {
      const int row = cell / columns_;
      const Light light = raw.mean(cell % columns_ * side_, row * side_, side_, side_);
      cells_.push_back(light[0] + light[1] + light[2]);
    }
  }

  struct Match {
    double correlation = 0;
    Rect part;
  };

  // Each of the picture's pixels stands for `scale` x `scale` of the sensor's.
  Match best_match(const FloatPicture& picture, int scale) const {
    const int side = side_ / scale;
    const int across = std::min(picture.width / side, columns_);
    const int down = std::min(picture.height / side, rows_);
    if (std::min(across, down) < kMinCropCells) return {};
    constexpr int kSamples = 300;
    std::vector<std::pair<int, double>> samples;  // A cell, and the picture's brightness there.
    double mean = 0;
    for (int i = 0; i < kSamples; ++i) {
      const int x = i * 61 % kSamples * across / kSamples;
      const int y = i * down / kSamples;
      double sum = 0;
      for (std::size_t plane = 0; plane < picture.planes.size(); ++plane)
        sum += picture.mean(plane, x * side, y * side, side, side);
      samples.emplace_back(y * columns_ + x, sum);
      mean += sum / kSamples;
    }
    double spread = 0;
    for (auto& [cell, value] : samples) spread += std::pow(value -= mean, 2);

    Match best;
    for (int row = 0; row + down <= rows_; ++row) {
      for (int column = 0; column + across <= columns_; ++column) {
        const double correlation =
            covariance(samples, row * columns_ + column) / std::sqrt(spread + 1e-12);
        if (correlation <= best.correlation) continue;
        best = {correlation,
                {column * side_, row * side_, picture.width * scale, picture.height * scale}};
      }
    }
    return best;
  }

 private:
  // Divided by the cells' own spread.
  double covariance(const std::vector<std::pair<int, double>>& samples, int origin) const {
    double sum = 0;
    double squares = 0;
    double products = 0;
    for (const auto& [cell, value] : samples) {
      const double light = cells_[origin + cell];
      sum += light;
      squares += light * light;
      products += light * value;
    }
    return products /
           std::sqrt(std::max(squares - sum * sum / static_cast<double>(samples.size()), 1e-12));
  }

  int side_;
  int columns_;
  int rows_;
  std::vector<double> cells_;
};

}  // namespace

std::optional<Hints> find_crop(const RawLight& raw, const FloatPicture& picture) {
  const CellGrid grid(raw);
  CellGrid::Match best;
  Hints hints;
  for (int axes = 0; axes < 4; ++axes) {
    const FloatPicture upright = turned(picture, static_cast<Orientation>(axes));
    for (const int scale : {1, 2, 4}) {
      const int spare_columns = raw.width() - picture.width * scale;
      const int spare_rows = raw.height() - picture.height * scale;
      if (std::min(spare_columns, spare_rows) < 0 || spare_columns + spare_rows == 0) continue;
      const CellGrid::Match match = grid.best_match(upright, scale);
      if (match.correlation <= best.correlation) continue;
      best = match;
      hints.orientation = static_cast<Orientation>(axes);
    }
  }
  if (best.correlation == 0) return std::nullopt;
  const FloatPicture upright = turned(picture, hints.orientation);
  const RowRange rows{0, picture.height};
  const Placement edges = place_picture(raw, upright, rows, best.part);
  if (!fit_picture(raw, upright, edges, rows).matches) return std::nullopt;
  const auto origin = [](double low, double high, int size, int limit) {
    return std::clamp(2 * static_cast<int>(std::lround((low + high - size) / 4)), 0, limit - size);
  };
  Rect& window = hints.window.emplace(best.part);
  window.column = origin(edges[0], edges[1], window.width, raw.width());
  window.row = origin(edges[2], edges[3], window.height, raw.height());
  return hints;
}

}  // namespace vsensor

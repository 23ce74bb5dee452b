#include "rtl_cosim/scoreboard/picture_fit.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "rtl_cosim/scoreboard/ranking.h"

namespace vsensor {
namespace {

constexpr double kBlockSide = 4;  // In the sensor's pixels, as the next two.
// A demosaic has nothing to go by this near the frame's edge.
constexpr double kEdgeMargin = 4;
constexpr double kMaxEdgeShift = 12;
// A block is wrong if it is further than this share of the picture's range from all that lies
// around it in the raw frame.
constexpr double kBlockTolerance = 0.05;
// Shares of wrong blocks that fail a picture: of all, and of one row or column of them.
constexpr double kMaxWrongShare = 0.02;
constexpr double kMaxWrongShareOfLine = 0.2;

double dot(const Light& a, const Light& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

double quantile(std::vector<double> values, double share) {
  const auto at = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

// Without that share of the values at each end. A few thousand of them tell it well enough.
double range_of(const std::vector<double>& values, double share = 0.02) {
  std::vector<double> some;
  for (std::size_t i = 0; i < values.size(); i += values.size() / 4'000 | 1)
    some.push_back(values[i]);
  return quantile(some, 1 - share) - quantile(some, share);
}

// Weighted least squares of a value on three others and a constant.
class Regression {
 public:
  void add(const Light& x, double y, double weight = 1) {
    const std::array<double, 5> terms{1, x[0], x[1], x[2], y};
#pragma GCC unroll 5
    for (int i = 0; i < 5; ++i) {
#pragma GCC unroll 5
      for (int j = i; j < 5; ++j) sums_[i][j] += weight * terms[i] * terms[j];
    }
  }

  struct Result {
    Light slopes{};
    double unexplained = 1;  // The share of the value's variance.
  };

  Result solve() const {
    auto rows = sums_;
    double variance = 0;
    for (int pivot = 0; pivot < 4; ++pivot) {
      // The ridge settles what the data leave open, such as the colours of a grey scene.
      rows[pivot][pivot] += 1e-9 * sums_[0][0] + 1e-30;
      for (int i = pivot + 1; i < 5; ++i) {
        for (int j = i; j < 5; ++j)
          rows[i][j] -= rows[pivot][i] * rows[pivot][j] / rows[pivot][pivot];
      }
      if (pivot == 0) variance = rows[4][4];
    }
    Result result;
    for (int i = 3; i > 0; --i) {
      double rest = rows[i][4];
      for (int j = i + 1; j < 4; ++j) rest -= rows[i][j] * result.slopes[j - 1];
      result.slopes[i - 1] = rest / rows[i][i];
    }
    if (variance > 1e-8 * sums_[0][0]) result.unexplained = rows[4][4] / variance;
    return result;
  }

 private:
  std::array<std::array<double, 5>, 5> sums_{};
};

// One axis of the design's picture, cut into blocks.
struct BlockAxis {
  // Only blocks in [first, end) of its `pixels`, and `margin` inside the raw frame.
  BlockAxis(double low, double high, int raw_size, int pixels, RowRange range, double margin)
      : origin(low),
        scale((high - low) / pixels),
        // Even, so that a block of a mosaic has every colour.
        side(2 * std::max(1, static_cast<int>(std::lround(kBlockSide / 2 / scale)))) {
    const int border = std::max(1, static_cast<int>(2 / scale));
    first = std::max({range.first, border, static_cast<int>(std::ceil((margin - low) / scale))});
    const int end =
        std::min({range.end, pixels - border, static_cast<int>((raw_size - margin - low) / scale)});
    count = std::max((end - first) / side, 0);
  }
  int pixel(int block) const { return first + block * side; }
  double raw(int block) const { return origin + scale * pixel(block); }
  std::vector<double> raw_with_ring() const {
    std::vector<double> places;
    for (int block = -1; block <= count; ++block) places.push_back(raw(block));
    return places;
  }

  double origin;
  double scale;
  int side;
  int first = 0;
  int count = 0;
};

// The raw frame's light in each block, and in a ring of blocks around them.
class LightGrid {
 public:
  LightGrid(const RawLight& raw, const BlockAxis& x, const BlockAxis& y)
      : raw_(raw), x_(x), y_(y), columns_(x.count), rows_(y.count) {
    light_ = raw.means(x.raw_with_ring(), y.raw_with_ring(), x.scale * x.side, y.scale * y.side);
    for (int row = 1; row <= rows_; ++row) {
      for (int column = 1; column <= columns_; ++column)
        places_.push_back(row * (columns_ + 2) + column);
    }
    for (int block = 0; block < size(); ++block) {
      for (int c = 0; c < 3; ++c) mean_[c] += at(block)[c];
    }
    for (double& mean : mean_) mean /= size();
    weigh();
  }

  int size() const { return columns_ * rows_; }
  const Light& mean() const { return mean_; }
  const Light& at(int block, int right = 0, int down = 0) const {
    return light_[places_[block] + down * (columns_ + 2) + right];
  }
  std::vector<double> mixed(const Light& mix) const {
    std::vector<double> values(size());
    for (int block = 0; block < size(); ++block) values[block] = dot(mix, at(block));
    return values;
  }
  // Whether `value` is within the range of the block, its eight neighbours and its four quarters.
  bool admits(int block, const Light& mix, double value, double tolerance) const {
    const double own = dot(mix, at(block));
    bool some_below = own <= value + tolerance;
    bool some_above = own >= value - tolerance;
    for (int i = 0; i < 13 && !(some_below && some_above); ++i) {
      const double near = dot(mix, i < 9 ? at(block, i % 3 - 1, i / 3 - 1) : quarter(block, i - 9));
      some_below = some_below || near <= value + tolerance;
      some_above = some_above || near >= value - tolerance;
    }
    return some_below && some_above;
  }
  const std::vector<double>& weights() const { return weights_; }
  // As a colour matrix that comes after the tone curve sees it.
  LightGrid gamma_encoded() const {
    LightGrid grid = *this;
    std::for_each(grid.light_.begin(), grid.light_.end(), encode);
    encode(grid.mean_);
    grid.encoded_ = true;
    grid.weigh();
    return grid;
  }

 private:
  // Demosaics differ at edges, so those count for less.
  void weigh() {
    const double scale = 1 / (0.1 * dot(mean_, {1, 1, 1}) + 1e-9);
    weights_.resize(size());
    for (int block = 0; block < size(); ++block) {
      double contrast = 0;
      for (int c = 0; c < 3; ++c) {
        contrast += std::abs(at(block, 1, 0)[c] - at(block, -1, 0)[c]) +
                    std::abs(at(block, 0, 1)[c] - at(block, 0, -1)[c]);
      }
      weights_[block] = 1 / (1 + contrast * scale * contrast * scale);
    }
  }
  static void encode(Light& light) {
    for (double& value : light) value = std::sqrt(std::max(value, 0.0) + 0.002);
  }
  Light quarter(int block, int which) const {
    const double width = x_.scale * x_.side / 2;
    const double height = y_.scale * y_.side / 2;
    Light light = raw_.mean(x_.raw(block % columns_) + (which & 1) * width,
                            y_.raw(block / columns_) + (which >> 1) * height, width, height);
    if (encoded_) encode(light);
    return light;
  }

  const RawLight& raw_;
  BlockAxis x_;
  BlockAxis y_;
  bool encoded_ = false;
  int columns_;
  int rows_;
  std::vector<Light> light_;
  std::vector<int> places_;  // Of the blocks in that.
  std::vector<double> weights_;
  Light mean_{};
};

struct ChannelMix {
  Light mix{};
  double unexplained = 1;
};

// Fits the mix and the tone curve in turn.
ChannelMix fit_channel(const LightGrid& grid, const std::vector<double>& channel) {
  constexpr int kMaxBlocks = 2'000;
  constexpr int kRounds = 12;
  constexpr double kSettled = 1 - 1e-6;  // The cosine of the last turn, which is then 0.1 degrees.
  std::vector<Light> light;
  std::vector<double> weights;
  std::vector<double> actual;
  for (int block = 0; block < grid.size(); block += grid.size() / kMaxBlocks | 1) {
    light.push_back(grid.at(block));
    weights.push_back(grid.weights()[block]);
    actual.push_back(channel[block]);
  }
  std::vector<double> target = actual;
  const Ranking ranking(actual, weights);
  Regression::Result result;
  for (int round = 0; round < kRounds; ++round) {
    Regression regression;
    for (std::size_t i = 0; i < light.size(); ++i) regression.add(light[i], target[i], weights[i]);
    const Light before = result.slopes;
    result = regression.solve();
    const double length = std::sqrt(dot(result.slopes, result.slopes)) + 1e-30;
    for (double& slope : result.slopes) slope /= length;
    if (dot(before, result.slopes) > kSettled) break;
    for (std::size_t i = 0; i < light.size(); ++i) target[i] = dot(result.slopes, light[i]);
    target = ranking.match(target);
  }
  return {result.slopes, result.unexplained};
}

// How many values the plane takes, if they are few.
int levels_of(const std::vector<float>& plane) {
  std::array<bool, 4096> seen{};
  for (const float value : plane)
    seen[static_cast<int>(std::clamp(value, 0.0F, 1.0F) * 4095)] = true;
  return static_cast<int>(std::count(seen.begin(), seen.end(), true));
}

// Marks the blocks that are wrong in this channel, and returns its mix.
Light check_channel(const std::array<LightGrid, 2>& grids, const std::vector<double>& channel,
                    int levels, double noise, std::vector<bool>& wrong) {
  const std::array fits{fit_channel(grids[0], channel), fit_channel(grids[1], channel)};
  const std::size_t best = fits[1].unexplained < fits[0].unexplained ? 1 : 0;
  const LightGrid& grid = grids[best];
  Light mix = fits[best].mix;
  const std::vector<double> expected = grid.mixed(mix);
  const std::vector<double> actual = Ranking(channel, grid.weights()).match(expected);
  const double tolerance = range_of(expected) * (kBlockTolerance + 0.5 / levels) + noise;
  // Equal values fit any order, so a channel that is nearly all one value would fit any frame.
  const bool blank = range_of(channel, 0.05) == 0;
  for (int block = 0; block < grid.size(); ++block) {
    if (blank || !grid.admits(block, mix, actual[block], tolerance)) wrong[block] = true;
  }
  for (int c = 0; c < 3; ++c) mix[c] *= grid.mean()[c];
  return mix;
}

// Tries placements on a few hundred blocks, with a straight tone curve.
class PlacementSearch {
 public:
  PlacementSearch(const RawLight& raw, const FloatPicture& picture, RowRange rows, const Rect& part)
      : raw_(raw),
        part_(part),
        sizes_{part.width, part.height},
        pixels_{picture.width, picture.height} {
    constexpr int kBlocksAcross = 18;
    const BlockAxis x(0, part.width, part.width, picture.width, {0, picture.width}, reach(0));
    const BlockAxis y(0, part.height, part.height, picture.height, rows, reach(1));
    sides_ = {x.side, y.side};
    const int across = std::min(x.count, kBlocksAcross);
    const int down = std::min(y.count, kBlocksAcross);
    for (int i = 0; i < across * down; ++i) {
      // Staggered, so that they do not all meet a regular pattern in the same way.
      Sample sample{x.pixel((i % across * x.count + i * 7 % x.count) / across),
                    y.pixel((i / across * y.count + i * 11 % y.count) / down)};
      for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
        sample.values[plane] = picture.mean(plane, sample.x, sample.y, x.side, y.side);
      }
      samples_.push_back(sample);
    }
    planes_ = picture.planes.size();
  }

  Placement run() {
    best_ = {0, static_cast<double>(sizes_[0]), 0, static_cast<double>(sizes_[1])};
    error_ = error_of(best_);
    for (const auto& [left, right] : spans(0)) {
      for (const auto& [top, bottom] : spans(1)) attempt({left, right, top, bottom});
    }
    for (const double step : {2.0, 1.0, 0.5}) {
      while (improve(step)) continue;
    }
    return {best_[0] + part_.column, best_[1] + part_.column, best_[2] + part_.row,
            best_[3] + part_.row};
  }

 private:
  struct Sample {
    int x = 0;
    int y = 0;
    Light values{};
  };

  double reach(int axis) const {
    return std::max(std::min(kMaxEdgeShift, sizes_[axis] / 8.0),
                    std::min(3.0 * sizes_[axis] / pixels_[axis], sizes_[axis] / 8.0));
  }

  // The picture is the whole frame, scaled; or it has a simple scale and has lost its border.
  std::vector<std::pair<double, double>> spans(int axis) const {
    const double size = sizes_[axis];
    const double ratio = size / pixels_[axis];
    const double simple =
        pixels_[axis] * (ratio > 1 ? std::round(ratio) : 1 / std::round(1 / ratio));
    std::vector<std::pair<double, double>> found;
    for (int step = -4; step <= 4; ++step) {
      const double low = step * reach(axis) / 4;
      found.emplace_back(low, low + size);
      if (simple != size && std::abs(low + simple - size) <= reach(axis))
        found.emplace_back(low, low + simple);
    }
    return found;
  }

  double error_of(const Placement& edges) const {
    const double x_scale = (edges[1] - edges[0]) / pixels_[0];
    const double y_scale = (edges[3] - edges[2]) / pixels_[1];
    std::array<Regression, 3> regressions;
    for (const Sample& sample : samples_) {
      const Light light = raw_.mean(part_.column + edges[0] + x_scale * sample.x,
                                    part_.row + edges[2] + y_scale * sample.y, x_scale * sides_[0],
                                    y_scale * sides_[1]);
      for (std::size_t plane = 0; plane < planes_; ++plane)
        regressions[plane].add(light, sample.values[plane]);
    }
    double error = 0;
    for (std::size_t plane = 0; plane < planes_; ++plane)
      error += regressions[plane].solve().unexplained;
    return error;
  }

  bool attempt(const Placement& edges) {
    for (int edge = 0; edge < 4; ++edge) {
      if (std::abs(edges[edge] - edge % 2 * sizes_[edge / 2]) > reach(edge / 2)) return false;
    }
    if (!tried_.insert(edges).second) return false;
    const double error = error_of(edges);
    if (error >= error_ * 0.999) return false;
    best_ = edges;
    error_ = error;
    return true;
  }

  // Moves one edge, or two opposite ones together.
  bool improve(double step) {
    bool improved = false;
    for (const unsigned moved : {3U, 12U, 1U, 2U, 4U, 8U}) {
      for (const double by : {step, -step}) {
        Placement edges = best_;
        for (int edge = 0; edge < 4; ++edge) edges[edge] += by * (moved >> edge & 1);
        improved = attempt(edges) || improved;
      }
    }
    return improved;
  }

  const RawLight& raw_;
  Rect part_;  // Of the frame. Edges count from its corner.
  std::array<int, 2> sizes_;
  std::array<int, 2> pixels_;
  std::array<int, 2> sides_{};
  std::size_t planes_ = 0;
  std::vector<Sample> samples_;
  std::set<Placement> tried_;
  Placement best_{};
  double error_ = 0;
};

bool has_own_colours(const LightGrid& grid) {
  // Of each colour's variance, the share that the other two must leave unexplained.
  constexpr double kMinOwnShare = 0.02;
  for (int colour = 0; colour < 3; ++colour) {
    Regression regression;
    for (int block = 0; block < grid.size(); block += grid.size() / 4'000 | 1) {
      Light others = grid.at(block);
      others[colour] = 0;
      regression.add(others, grid.at(block)[colour], grid.weights()[block]);
    }
    if (regression.solve().unexplained < kMinOwnShare) return false;
  }
  return true;
}

}  // namespace

RawLight::RawLight(const FrameView& frame) : width_(frame.width & ~1), height_(frame.height & ~1) {
  const std::size_t stride = width_ / 2 + 1;
  const double scale = 1.0 / std::max((1 << frame.bits) - 1 - frame.black, 1);
  for (int phase = 0; phase < 4; ++phase) {
    if (frame.has_colour()) colours_[phase] = frame.colour_at(phase % 2, phase / 2);
    std::vector<double>& sums = sums_[phase];
    sums.resize(stride * (height_ / 2 + 1));
    for (std::size_t y = 0; y < static_cast<std::size_t>(height_ / 2); ++y) {
      const std::uint16_t* row = frame.pixels + (2 * y + phase / 2) * frame.width + phase % 2;
      int sum = 0;
      for (std::size_t x = 0; x + 1 < stride; ++x) {
        sum += row[2 * x] - frame.black;
        sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + sum * scale;
      }
    }
  }
  // The two greens see the same light.
  const int green = colours_[0] == colours_[3] ? 0 : 1;
  std::vector<double> differences{0};
  for (int y = 2; y + 6 <= height_; y += std::max(4, height_ / 32)) {
    for (int x = 2; x + 6 <= width_; x += std::max(4, width_ / 32)) {
      differences.push_back(
          std::abs(phase_mean(green, x, y, 4, 4) - phase_mean(3 - green, x, y, 4, 4)));
    }
  }
  noise_ = 2 * quantile(differences, 0.5);
}

// Each sample stands for the 2 x 2 pixels around its centre.
double RawLight::phase_mean(int phase, double left, double top, double width, double height) const {
  const int columns = width_ / 2;
  const int rows = height_ / 2;
  const double across = std::min<double>(width / 2, columns);
  const double down = std::min<double>(height / 2, rows);
  const double x = std::clamp((left + 0.5 - (phase & 1)) / 2, 0.0, columns - across);
  const double y = std::clamp((top + 0.5 - (phase >> 1)) / 2, 0.0, rows - down);
  const auto sum_to = [&](double to_x, double to_y) {
    const int column = std::min(static_cast<int>(to_x), columns - 1);
    const int row = std::min(static_cast<int>(to_y), rows - 1);
    const double* above = &sums_[phase][static_cast<std::size_t>(row) * (columns + 1) + column];
    const double* below = above + columns + 1;
    const double upper = above[0] + (above[1] - above[0]) * (to_x - column);
    const double lower = below[0] + (below[1] - below[0]) * (to_x - column);
    return upper + (lower - upper) * (to_y - row);
  };
  return (sum_to(x + across, y + down) - sum_to(x, y + down) - sum_to(x + across, y) +
          sum_to(x, y)) /
         (across * down);
}

Light RawLight::mean(double left, double top, double width, double height) const {
  Light light{};
  for (int phase = 0; phase < 4; ++phase) {
    const int colour = colours_[phase];
    light[colour] += phase_mean(phase, left, top, width, height) / (!has_colour() ? 4
                                                                    : colour == 1 ? 2
                                                                                  : 1);
  }
  return light;
}

// As phase_mean(), but what a row of boxes has in common is worked out once.
std::vector<Light> RawLight::means(const std::vector<double>& lefts,
                                   const std::vector<double>& tops, double width,
                                   double height) const {
  using Place = std::pair<int, double>;  // A sample, and how far past it.
  const int columns = width_ / 2;
  const int rows = height_ / 2;
  const double across = std::min<double>(width / 2, columns);
  const double down = std::min<double>(height / 2, rows);
  const auto ends_of = [](double from, int odd, double length, int samples) {
    const double first = std::clamp((from + 0.5 - odd) / 2, 0.0, samples - length);
    const auto place = [&](double at) {
      const int sample = std::min(static_cast<int>(at), samples - 1);
      return Place{sample, at - sample};
    };
    return std::pair(place(first), place(first + length));
  };
  const auto between = [](const double* sums, std::size_t next, double share) {
    return sums[0] + (sums[next] - sums[0]) * share;
  };
  std::vector<Light> light(lefts.size() * tops.size());
  std::vector<std::pair<Place, Place>> spans(lefts.size());
  std::vector<double> strip(columns + 1);
  for (int phase = 0; phase < 4; ++phase) {
    const int colour = colours_[phase];
    const double share = 1 / (across * down * (!has_colour() ? 4 : colour == 1 ? 2 : 1));
    for (std::size_t i = 0; i < lefts.size(); ++i)
      spans[i] = ends_of(lefts[i], phase & 1, across, columns);
    Light* box = light.data();
    for (const double top : tops) {
      const auto [upper, lower] = ends_of(top, phase >> 1, down, rows);
      const double* above = &sums_[phase][upper.first * strip.size()];
      const double* below = &sums_[phase][lower.first * strip.size()];
      for (std::size_t x = 0; x < strip.size(); ++x) {
        strip[x] = between(below + x, strip.size(), lower.second) -
                   between(above + x, strip.size(), upper.second);
      }
      for (const auto& [left, right] : spans) {
        (*box++)[colour] += share * (between(&strip[right.first], 1, right.second) -
                                     between(&strip[left.first], 1, left.second));
      }
    }
  }
  return light;
}

Placement place_picture(const RawLight& raw, const FloatPicture& picture, RowRange rows,
                        const std::optional<Rect>& part) {
  return PlacementSearch(raw, picture, rows, part.value_or(Rect{0, 0, raw.width(), raw.height()}))
      .run();
}

PictureFit fit_picture(const RawLight& raw, const FloatPicture& picture, const Placement& placement,
                       RowRange rows) {
  const BlockAxis x(placement[0], placement[1], raw.width(), picture.width, {0, picture.width},
                    kEdgeMargin);
  const BlockAxis y(placement[2], placement[3], raw.height(), picture.height, rows, kEdgeMargin);
  PictureFit fit;
  if (x.count < 3 || y.count < 2) return fit;
  LightGrid made(raw, x, y);
  LightGrid encoded = made.gamma_encoded();
  const std::array grids{std::move(made), std::move(encoded)};
  const LightGrid& linear = grids[0];
  std::vector<bool> wrong(linear.size());
  std::vector<double> channel(linear.size());
  for (std::size_t plane = 0; plane < picture.planes.size(); ++plane) {
    for (int block = 0; block < linear.size(); ++block) {
      channel[block] =
          picture.mean(plane, x.pixel(block % x.count), y.pixel(block / x.count), x.side, y.side);
    }
    fit.mixes.push_back(
        check_channel(grids, channel, levels_of(picture.planes[plane]), raw.noise(), wrong));
  }
  std::vector<int> in_row(y.count);
  std::vector<int> in_column(x.count);
  for (int block = 0; block < linear.size(); ++block) {
    in_row[block / x.count] += wrong[block] ? 1 : 0;
    in_column[block % x.count] += wrong[block] ? 1 : 0;
  }
  const int total = std::accumulate(in_row.begin(), in_row.end(), 0);
  const auto worst_row = std::max_element(in_row.begin(), in_row.end());
  const int worst_column = *std::max_element(in_column.begin(), in_column.end());
  // One corner of a shape may upset a few blocks.
  constexpr double kFewBlocks = 3;
  fit.matches = total <= kMaxWrongShare * linear.size() &&
                *worst_row <= std::max(kMaxWrongShareOfLine * x.count, kFewBlocks) &&
                worst_column <= std::max(kMaxWrongShareOfLine * y.count, kFewBlocks);
  fit.pixels = std::int64_t{linear.size()} * x.side * y.side;
  fit.wrong_pixels = std::int64_t{total} * x.side * y.side;
  const auto row = worst_row - in_row.begin();
  const auto blocks = wrong.begin() + row * x.count;
  fit.wrong_row = y.pixel(static_cast<int>(row));
  fit.wrong_column =
      x.pixel(static_cast<int>(std::find(blocks, blocks + x.count, true) - blocks) % x.count);
  return fit;
}

// It plants each fault in the frame itself, and counts the blocks that would be wrong.
std::optional<std::string> why_scene_hides_faults(const RawLight& raw, bool colour_output) {
  constexpr int kMinWidth = 48;
  constexpr int kMinHeight = 32;
  constexpr double kMinRange = 0.03;
  constexpr double kTellingShare = 3 * kMaxWrongShare;
  if (raw.width() < kMinWidth || raw.height() < kMinHeight) return "is smaller than 48 x 32";
  const BlockAxis x(0, raw.width(), raw.width(), raw.width(), {0, raw.width()}, kEdgeMargin);
  const BlockAxis y(0, raw.height(), raw.height(), raw.height(), {0, raw.height()}, kEdgeMargin);
  const LightGrid grid(raw, x, y);
  const bool colours = colour_output && raw.has_colour();
  std::vector<std::pair<Light, double>> channels;
  for (const Light& mix :
       colours ? std::vector<Light>{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
               : std::vector<Light>{raw.has_colour() ? Light{0.25, 0.5, 0.25} : Light{1, 0, 0}}) {
    const double range = range_of(grid.mixed(mix));
    if (range < kMinRange)
      return colours ? "is flat or dark in one colour or more" : "is flat or dark";
    if (range < 4 * raw.noise()) return "is mostly noise or fine detail";
    channels.emplace_back(mix, kBlockTolerance * range + raw.noise());
  }
  const auto shows = [&](bool mirror, bool flip, int shift) {
    int wrong = 0;
    for (int block = 0; block < grid.size() && wrong < kTellingShare * grid.size(); ++block) {
      const int column = (block % x.count + shift) % x.count;
      const int row = block / x.count;
      const Light& moved = grid.at((flip ? y.count - 1 - row : row) * x.count +
                                   (mirror ? x.count - 1 - column : column));
      wrong += std::any_of(channels.begin(), channels.end(),
                           [&](const auto& channel) {
                             return !grid.admits(block, channel.first, dot(channel.first, moved),
                                                 channel.second);
                           })
                   ? 1
                   : 0;
    }
    return wrong >= kTellingShare * grid.size();
  };
  if (colours && !has_own_colours(grid)) return "is grey, or has too few colours";
  if (!shows(true, false, 0)) return "looks the same in a mirror";
  if (!shows(false, true, 0) || !shows(true, true, 0)) return "looks the same upside down";
  if (!shows(false, false, std::max(x.count / 8, 4))) return "changes too little along its lines";
  return std::nullopt;
}

}  // namespace vsensor

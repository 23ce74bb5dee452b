#include "models/mt9v034/picture.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "models/mt9v034/analog.h"
#include "pixelpipe/scene/data_pattern.h"

namespace vsensor::mt9v034 {
namespace {

// Two rows that differ by this much give the darker one in place of their mean.
constexpr int kRowBinThreshold = 200;

// What lies outside the outer edges belongs to the nearest tile.
int tile_at(const std::array<int, kTilesPerSide + 1>& edges, int position) {
  int tile = 0;
  while (tile + 1 < kTilesPerSide && position >= edges[tile + 1]) ++tile;
  return tile;
}

void join_rows(std::uint16_t* row, const std::uint16_t* other, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    row[i] = std::abs(row[i] - other[i]) < kRowBinThreshold ? (row[i] + other[i]) / 2
                                                            : std::min(row[i], other[i]);
  }
}

}  // namespace

Tiles::Tiles(const RegisterValues& values) {
  for (int tile = 0; tile < kTiles; ++tile) {
    gain[tile] = values[context_of(values).tile_gain(tile)];
    weight[tile] = values[tile_weight(tile)];
  }
  for (int edge = 0; edge <= kTilesPerSide; ++edge) {
    x[edge] = values.word(kFirstTileX + edge);
    y[edge] = values.word(kFirstTileY + edge);
  }
}

bool Tiles::all_unity() const { return std::count(gain.begin(), gain.end(), kUnity) == kTiles; }

int Tiles::first_of_line(const Timing& timing, int line) const {
  return kTilesPerSide * tile_at(y, line * timing.row_bin * (timing.interlaced ? 2 : 1));
}

// The edges count unbinned pixels, but must be doubled at column bin 4.
int Tiles::of_column(const Timing& timing, int column) const {
  return tile_at(x, column * timing.column_bin * (timing.column_bin == 4 ? 2 : 1));
}

Picture::Picture(const Imager& imager, std::shared_ptr<const Timing> timing,
                 std::vector<RowRequest> requests, std::uint16_t test_pattern)
    : imager_(imager),
      timing_(std::move(timing)),
      requests_(std::move(requests)),
      test_pattern_(test_pattern) {}

void Picture::render_line(int field, int line, const Tiles& tiles, std::uint16_t* dout) const {
  const Timing& timing = *timing_;
  RowRequest request = requests_[std::min<std::size_t>(line, requests_.size() - 1)];
  request.line = field * timing.height + line - timing.dark_rows;
  request.row = timing.array_row(field, line);
  if (shows_test_pattern(test_pattern_)) {
    draw_test_pattern(line, dout);
  } else if (timing.row_bin * timing.column_bin == 1 && tiles.all_unity()) {
    imager_.render(request, dout);
  } else if (is_data_pattern(imager_.scene_before(request.exposure_end))) {
    // Such a scene says what DOUT is, whatever the settings.
    request.columns = std::make_shared<const AxisMap>(AxisMap::window(0, timing.line_length()));
    return imager_.render(request, dout);
  } else {
    read_binned(std::move(request), dout);
  }
  if (!tiles.all_unity()) amplify(line - timing.dark_rows, tiles, dout);
}

void Picture::read_binned(RowRequest request, std::uint16_t* dout) const {
  const Timing& timing = *timing_;
  const std::size_t size = timing.columns.first.size();
  std::vector<std::uint16_t> rows(size * timing.row_bin);
  for (int i = 0; i < timing.row_bin; ++i, ++request.row) imager_.render(request, &rows[i * size]);
  for (int step = 1; step < timing.row_bin; step *= 2) {
    for (int i = 0; i < timing.row_bin; i += 2 * step) {
      join_rows(&rows[i * size], &rows[(i + step) * size], size);
    }
  }
  auto from = rows.begin();
  for (int x = 0; x < timing.line_length(); ++x, from += timing.column_bin) {
    dout[x] = std::accumulate(from, from + timing.column_bin, 0) / timing.column_bin;
  }
}

// The pattern takes the ADC's place, so the row correction moves it as it moves black.
void Picture::draw_test_pattern(int line, std::uint16_t* dout) const {
  const int shade = kTestShade.of(test_pattern_);
  const bool flips = kFlipTestData.of(test_pattern_) != 0;
  for (int x = 0; x < timing_->line_length(); ++x) {
    const int value = kUseTestData.of(test_pattern_) != 0
                          ? kTestData.of(test_pattern_) ^ (flips && x % 2 == 1 ? kFullScale : 0)
                          : (x * (shade & 1) + line * (shade >> 1)) & kFullScale;
    dout[x] = std::clamp(value + requests_.front().chain.pedestal - kBlack, 0, kFullScale);
  }
}

void Picture::amplify(int line, const Tiles& tiles, std::uint16_t* dout) const {
  const Timing& timing = *timing_;
  const int first = tiles.first_of_line(timing, line);
  const int black = requests_.front().chain.pedestal;
  for (int x = 0; x < timing.line_length(); ++x) {
    const int gain = tiles.gain[first + tiles.of_column(timing, x - timing.dark_columns)];
    const int quarters = (dout[x] - black) * gain + black * Tiles::kUnity;
    dout[x] = std::clamp(quarters / Tiles::kUnity, 0, kFullScale);
  }
}

int Picture::brightness_bin(const Tiles& tiles) const {
  const Timing& timing = *timing_;
  std::vector<std::uint16_t> pixels(timing.line_length());
  std::vector<int> tile_of_column(timing.width);
  for (int x = 0; x < timing.width; ++x) tile_of_column[x] = tiles.of_column(timing, x);
  std::int64_t sum = 0;
  std::int64_t weights = 0;
  for (int field = 0; field < timing.fields; ++field) {
    for (int line = 0; line < timing.height; ++line) {
      render_line(field, timing.dark_rows + line, tiles, pixels.data());
      const int first = tiles.first_of_line(timing, line);
      for (int x = 0; x < timing.width; ++x) {
        const std::int64_t weight = tiles.weight[first + tile_of_column[x]];
        sum += weight * pixels[timing.dark_columns + x];
        weights += weight;
      }
    }
  }
  return weights == 0 ? 1 : std::clamp(static_cast<int>((sum / weights + 8) / 16), 1, 64);
}

}  // namespace vsensor::mt9v034

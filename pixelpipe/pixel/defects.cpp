#include "pixelpipe/pixel/defects.h"

#include <cmath>

#include "pixelpipe/pixel/random.h"

namespace vsensor {
namespace {

// Calls found(x, key) for a `share` of the places in a row, jumping geometric gaps.
template <typename Found>
void scatter_along_row(std::uint64_t key, double share, int width, const Found& found) {
  // Most rows have none, and need no logarithm to tell.
  if (uniform_from(key) > share * width) return;
  const double gap_scale = 1 / std::log1p(-share);
  for (double x = 0;; ++x, key = mix(key, 0)) {
    x += std::floor(std::log1p(-uniform_from(key)) * gap_scale);
    if (x >= width) return;
    found(static_cast<int>(x), mix(key, 1));
  }
}

}  // namespace

void find_defects(std::uint64_t die, const Rect& active, const Effects& effects, int row,
                  std::vector<Defect>& defects) {
  constexpr double kMinLeak = 200;
  constexpr double kMaxLeak = 5000;
  defects.clear();
  if (row < active.row || row >= active.row + active.height) return;
  scatter_along_row(random_key(die, Stream::hot, row), effects.hot_pixels, active.width,
                    [&](int x, std::uint64_t key) {
                      const double leak =
                          kMinLeak * std::pow(kMaxLeak / kMinLeak, uniform_from(key));
                      defects.push_back({active.column + x, static_cast<float>(leak)});
                    });
  scatter_along_row(random_key(die, Stream::dead, row), effects.dead_pixels, active.width,
                    [&](int x, std::uint64_t /*key*/) {
                      defects.push_back({active.column + x, 0});
                    });
}

}  // namespace vsensor

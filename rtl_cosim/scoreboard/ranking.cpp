#include "rtl_cosim/scoreboard/ranking.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <utility>

namespace vsensor {
namespace {

constexpr int kDigitBits = 10;

struct RankedValue {
  std::uint32_t level;
  int index;
};

// A radix sort, to a millionth of the values' range. std::sort would take as long as simulating the
// frame does.
std::vector<RankedValue> in_rising_order(const std::vector<double>& values) {
  if (values.empty()) return {};
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  const double scale = *high > *low ? ((1 << 2 * kDigitBits) - 1) / (*high - *low) : 0;
  std::vector<RankedValue> order(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    order[i] = {static_cast<std::uint32_t>((values[i] - *low) * scale), static_cast<int>(i)};
  }
  std::vector<RankedValue> sorted(order.size());
  for (const int shift : {0, kDigitBits}) {
    const auto digit = [&](RankedValue value) {
      return value.level >> shift & ((1 << kDigitBits) - 1);
    };
    std::array<int, 1 << kDigitBits> places{};
    for (const RankedValue value : order) ++places[digit(value)];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), 0);
    for (const RankedValue value : order) sorted[places[digit(value)]++] = value;
    order.swap(sorted);
  }
  return order;
}

}  // namespace

Ranking::Ranking(const std::vector<double>& actual, std::vector<double> weights)
    : weights_(std::move(weights)), first_place_(actual.size()) {
  const std::vector<RankedValue> order = in_rising_order(actual);
  for (std::size_t place = 0, first = 0; place < order.size(); ++place) {
    if (order[place].level != order[first].level) first = place;
    first_place_[order[place].index] = static_cast<int>(first);
  }
}

std::vector<double> Ranking::match(const std::vector<double>& expected) const {
  const std::vector<RankedValue> by_expected = in_rising_order(expected);
  std::vector<int> by_actual(expected.size());
  std::vector<int> taken(expected.size());
  for (const RankedValue value : by_expected) {
    const int first = first_place_[value.index];
    by_actual[first + taken[first]++] = value.index;
  }
  std::vector<double> ranked(expected.size());
  auto match = by_expected.begin();
  double ahead = 0;  // The weight passed in the one order, less that in the other.
  for (const int index : by_actual) {
    ahead += weights_[index] / 2;
    while (match + 1 != by_expected.end() && ahead > weights_[match->index])
      ahead -= weights_[match++->index];
    ranked[index] = expected[match->index];
    ahead += weights_[index] / 2;
  }
  return ranked;
}

}  // namespace vsensor

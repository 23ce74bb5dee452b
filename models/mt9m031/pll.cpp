#include "models/mt9m031/pll.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/mt9m031/registers.h"

namespace vsensor::mt9m031 {
namespace {

// The documents set no limit. This keeps the search short and N near the values that drivers use.
constexpr double kMinReference = 2e6;
// The developer guide's choice for the parallel port leads, so that it wins a tie.
constexpr std::array kChoicesOfP2{8, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15, 16};

bool faster(const Pll& a, const Pll& b) { return a.m * b.divisor() > b.m * a.divisor(); }

// Calls visit(pll, min_m) for each set of dividers, with the highest legal M in `pll`.
template <typename Visit>
void for_each_set_of_dividers(Frequency extclk, Visit visit) {
  const double input = extclk.hertz();
  if (input < kMinExtclk || input > kMaxExtclk) return;
  for (const int p1 : {1, 2, 4, 8}) {
    for (const int p2 : kChoicesOfP2) {
      const double min_vco = std::max(kMinVco, kMinPixclk * p1 * p2);
      const double max_vco = std::min(kMaxVco, kMaxPixclk * p1 * p2);
      for (int n = 1; input / n >= kMinReference; ++n) {
        const int min = std::max(kRangeOfM.min, static_cast<int>(std::ceil(min_vco * n / input)));
        const int max = std::min(kRangeOfM.max, static_cast<int>(max_vco * n / input));
        if (min <= max) visit(Pll{max, n, p1, p2}, min);
      }
    }
  }
}

}  // namespace

Pll Pll::of(const RegisterValues& values) {
  const auto field = [&](Bits bits) { return std::max(values[bits], 1); };
  return {field(kPllM), field(kPllN), field(kPllP1), field(kPllP2)};
}

std::vector<Pll> legal_plls(Frequency extclk) {
  std::vector<Pll> plls;
  for_each_set_of_dividers(extclk, [&](Pll pll, int min_m) {
    for (; pll.m >= min_m; --pll.m) plls.push_back(pll);
  });
  std::stable_sort(plls.begin(), plls.end(), faster);
  const auto same_rate = [](const Pll& a, const Pll& b) { return !faster(a, b); };
  plls.erase(std::unique(plls.begin(), plls.end(), same_rate), plls.end());
  return plls;
}

std::optional<Pll> fastest_pll(Frequency extclk) {
  std::optional<Pll> best;
  for_each_set_of_dividers(extclk, [&](const Pll& pll, int /*min_m*/) {
    if (!best || faster(pll, *best)) best = pll;
  });
  return best;
}

}  // namespace vsensor::mt9m031

#include "models/mt9m031/pll.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/mt9m031/registers.h"

namespace vsensor::mt9m031 {
namespace {

// The documents set no limit. This keeps the search short and N near the values that drivers use.
constexpr double kLeastReference = 2e6;
// The developer guide's choice for the parallel port leads, so that it wins a tie.
constexpr std::array kChoicesOfP2{8, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15, 16};

bool faster(const Pll& a, const Pll& b) { return a.m * b.divisor() > b.m * a.divisor(); }

// Calls visit(pll, least_m) for each set of dividers, with the highest legal M in `pll`.
template <typename Visit>
void for_each_set_of_dividers(Frequency extclk, Visit visit) {
  const double input = extclk.hertz();
  if (input < kLeastExtclk || input > kMostExtclk) return;
  for (const int p1 : {1, 2, 4, 8}) {
    for (const int p2 : kChoicesOfP2) {
      const double least_vco = std::max(kLeastVco, kLeastPixclk * p1 * p2);
      const double most_vco = std::min(kMostVco, kMostPixclk * p1 * p2);
      for (int n = 1; input / n >= kLeastReference; ++n) {
        const int least =
            std::max(kRangeOfM.least, static_cast<int>(std::ceil(least_vco * n / input)));
        const int most = std::min(kRangeOfM.most, static_cast<int>(most_vco * n / input));
        if (least <= most) visit(Pll{most, n, p1, p2}, least);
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
  for_each_set_of_dividers(extclk, [&](Pll pll, int least_m) {
    for (; pll.m >= least_m; --pll.m) plls.push_back(pll);
  });
  std::stable_sort(plls.begin(), plls.end(), faster);
  const auto same_rate = [](const Pll& a, const Pll& b) { return !faster(a, b); };
  plls.erase(std::unique(plls.begin(), plls.end(), same_rate), plls.end());
  return plls;
}

std::optional<Pll> fastest_pll(Frequency extclk) {
  std::optional<Pll> best;
  for_each_set_of_dividers(extclk, [&](const Pll& pll, int /*least_m*/) {
    if (!best || faster(pll, *best)) best = pll;
  });
  return best;
}

}  // namespace vsensor::mt9m031

#pragma once

#include <optional>
#include <vector>

#include "base/time.h"
#include "models/core/register_file.h"

namespace vsensor::mt9m031 {

inline constexpr double kMinExtclk = 6e6;
inline constexpr double kMaxExtclk = 50e6;
inline constexpr double kMinVco = 384e6;
inline constexpr double kMaxVco = 768e6;
inline constexpr double kMinPixclk = 6e6;
inline constexpr double kMaxPixclk = 74.25e6;
inline constexpr Time kLockTime = kMillisecond;

struct DividerRange {
  int min;
  int max;
};

inline constexpr DividerRange kRangeOfM{32, 255};
inline constexpr DividerRange kRangeOfN{1, 63};
inline constexpr DividerRange kRangeOfP1{1, 16};
inline constexpr DividerRange kRangeOfP2{4, 16};

// PIXCLK = EXTCLK x M / (N x P1 x P2), and a HiSPi lane sends P2 bits in each of its periods.
struct Pll {
  int m = 1;
  int n = 1;
  int p1 = 1;
  int p2 = 1;

  // A zero counts as 1.
  static Pll of(const RegisterValues& values);
  int divisor() const { return n * p1 * p2; }
  double vco_hertz(Frequency extclk) const { return extclk.hertz() * m / n; }
  Frequency pixclk(Frequency extclk) const { return extclk.scaled(m, divisor()); }
};

// One legal setting for each pixel clock, the fastest first; none if EXTCLK is out of range.
std::vector<Pll> legal_plls(Frequency extclk);
std::optional<Pll> fastest_pll(Frequency extclk);

}  // namespace vsensor::mt9m031

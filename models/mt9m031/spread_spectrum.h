#pragma once

#include <optional>

#include "base/time.h"

namespace vsensor::mt9m031 {

// The data sheet's limits. The depth is taken as from peak to peak.
inline constexpr double kMaxSpreadPercent = 5;
inline constexpr double kMaxSpreadHertz = 35e3;

// Centre spread by a triangle wave, in steps that each last the same number of cycles.
struct SpreadSpectrum {
  static constexpr int kSteps = 16;

  double percent = 0;
  double hertz = 0;

  std::int64_t cycles_per_step(Frequency pixclk) const;
  Frequency rate_at(int step, Frequency nominal) const;
};

// Measures the modulation of a clock that comes from a pin, from one turning point to the next.
class SpreadMeter {
 public:
  // The modulation, if the rate has just turned round.
  std::optional<SpreadSpectrum> add(Time time, double hertz);

 private:
  struct Point {
    Time time;
    double hertz;
  };

  std::optional<Point> turn_;
  std::optional<Point> extreme_;
  int direction_ = 0;
};

}  // namespace vsensor::mt9m031

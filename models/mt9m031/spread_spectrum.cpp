#include "models/mt9m031/spread_spectrum.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vsensor::mt9m031 {
namespace {

// A smaller retreat is the rounding of edge times.
constexpr double kMinRetreat = 0.001;

}  // namespace

std::int64_t SpreadSpectrum::cycles_per_step(Frequency pixclk) const {
  return std::max<std::int64_t>(std::llround(pixclk.hertz() / hertz / kSteps), 1);
}

// It is the period that swings evenly, so that the mean rate stays the nominal one.
Frequency SpreadSpectrum::rate_at(int step, Frequency nominal) const {
  const double triangle = std::abs((step + 3 * kSteps / 4) % kSteps * 4.0 / kSteps - 2) - 1;
  return Frequency(std::llround(nominal.hertz() / (1 + triangle * percent / 200)));
}

std::optional<SpreadSpectrum> SpreadMeter::add(Time time, double hertz) {
  const Point point{time, hertz};
  if (!extreme_) extreme_ = point;
  const double change = hertz / extreme_->hertz - 1;
  if (change * direction_ > 0) extreme_ = point;
  if (change * direction_ > 0 || std::abs(change) < kMinRetreat) return std::nullopt;

  const Point turn = *std::exchange(extreme_, point);
  // The first point is only where the measurement began.
  if (std::exchange(direction_, change > 0 ? 1 : -1) == 0) return std::nullopt;
  const std::optional<Point> before = std::exchange(turn_, turn);
  if (!before || before->time == turn.time) return std::nullopt;
  return SpreadSpectrum{200 * std::abs(turn.hertz - before->hertz) / (turn.hertz + before->hertz),
                        1 / (2 * to_seconds(turn.time - before->time))};
}

}  // namespace vsensor::mt9m031

#include "models/core/extclk_follower.h"

#include <cmath>
#include <cstdlib>
#include <utility>

namespace vsensor {
namespace {

// Further than this from its nominal rate, it is another clock rather than a modulated one.
constexpr double kWidestModulation = 0.12;
// An error this small comes from a rate known too roughly, so a longer baseline cures it.
constexpr Time kDriftError = 4;

}  // namespace

Frequency roundest_rate(std::int64_t edges, Time elapsed) {
  const double exact = static_cast<double>(edges) * kSecond / static_cast<double>(elapsed);
  const double slack = exact / static_cast<double>(elapsed);
  for (std::int64_t unit = 1'000'000; unit > 1; unit /= 10) {
    const std::int64_t rounded = std::llround(exact / static_cast<double>(unit)) * unit;
    if (rounded > 0 && std::abs(static_cast<double>(rounded) - exact) < slack) {
      return Frequency(rounded);
    }
  }
  return exact < 1 ? Frequency(1) : Frequency(std::llround(exact));
}

bool ExtclkFollower::retime(Time time) {
  const Time previous = std::exchange(last_edge_, time);
  if (previous < 0 || time <= previous) return false;
  period_ = time - previous;
  ++edges_;
  if (!locked_ || std::abs(time - expected_.time()) > kDriftError) {
    baseline_time_ = previous;
    baseline_edge_ = edges_ - 1;
  }
  const Frequency rate = roundest_rate(edges_ - baseline_edge_, time - baseline_time_);
  const Frequency nominal = sensor_.extclk();
  if (locked_ && !nominal.stopped() &&
      std::abs(rate.hertz() / nominal.hertz() - 1) <= kWidestModulation) {
    sensor_.track_extclk(time, edges_, rate);
  } else {
    sensor_.set_extclk(time, rate);
    baseline_edge_ -= std::exchange(edges_, 0);
    locked_ = true;
  }
  expected_ = EdgeWalker({time, rate}, 0);
  return true;
}

bool ExtclkFollower::check_stopped(Time time) {
  if (time < deadline()) return false;
  sensor_.set_extclk(deadline(), Frequency());
  locked_ = false;
  last_edge_ = -1;
  return true;
}

}  // namespace vsensor

#include "models/core/extclk_follower.h"

#include <cmath>
#include <utility>

namespace vsensor {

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

ExtclkTracker::Change ExtclkTracker::take_edge(Edge edge, bool steady) {
  const bool too_soon = edge.number - last_.number < min_edges_ || edge.time <= last_.time;
  if (running() && too_soon) return Change::none;
  const Edge previous = std::exchange(last_, edge);
  if (previous.time < 0 || edge.time <= previous.time) return Change::none;

  if (!running() || !steady) from_ = previous;
  const double period =
      static_cast<double>(edge.time - from_.time) / static_cast<double>(edge.number - from_.number);
  const double earlier = std::exchange(hertz_, kSecond / period);
  const auto near = [&](double other) { return std::abs(hertz_ / other - 1) <= tolerance_; };
  if (running() && near(nominal_.hertz())) return Change::drift;
  // A pause among unseen edges stretches one measurement too, so a new rate must be seen twice.
  if (running() && min_edges_ > 1 && !near(earlier)) return Change::none;
  // A testbench rounds each half period, so one period is as exact as it gets.
  nominal_ = roundest_rate(1, std::llround(std::fmax(period, 1)));
  first_edge_ = edge.number;
  return Change::new_clock;
}

bool ExtclkFollower::retime(Time time) {
  if (sensor_.extclk().stopped()) tracker_.unlock();
  const ExtclkTracker::Edge previous = tracker_.last();
  const std::int64_t edge = previous.number + 1;
  // An error this small comes from a rate known too roughly, so a longer measurement cures it.
  const bool steady = std::abs(time - expected_.time()) <= 2 * kTolerance;
  const ExtclkTracker::Change change = tracker_.take_edge({time, edge}, steady);
  if (change == ExtclkTracker::Change::none) {
    expected_.next();
    expected_.next();
    return false;
  }
  period_ = time - previous.time;
  const bool drifted = change == ExtclkTracker::Change::drift;
  const Frequency rate = drifted ? tracker_.rate() : tracker_.nominal();
  if (drifted) {
    sensor_.track_extclk(time, tracker_.periods_to(edge), rate);
  } else {
    sensor_.set_extclk(time, rate);
  }
  expected_ = EdgeWalker({time, rate}, 2);
  return true;
}

bool ExtclkFollower::check_stopped(Time time) {
  if (time < deadline()) return false;
  sensor_.set_extclk(deadline(), Frequency());
  tracker_.stop();
  return true;
}

}  // namespace vsensor

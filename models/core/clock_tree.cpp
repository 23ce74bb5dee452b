#include "models/core/clock_tree.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vsensor {

ClockTree::ClockTree(Frequency extclk, Frequency idle)
    : idle_(idle), extclk_(extclk), reference_{0, extclk.stopped() ? idle : extclk} {
  derive_clock();
}

void ClockTree::count_from_next_launch() {
  const __int128_t parts = part_ + static_cast<__int128_t>(cycle_) * divide_;
  whole_ += static_cast<std::int64_t>(parts / multiply_);
  part_ = static_cast<std::int64_t>(parts % multiply_);
  clock_.origin = next_launch();
  cycle_ = 0;
}

Time ClockTree::phase() const {
  const double fraction = offset_ + static_cast<double>(part_) / static_cast<double>(multiply_);
  return std::llround(fraction * static_cast<double>(kSecond) / reference_.frequency.hertz());
}

void ClockTree::derive_clock() {
  clock_ = {reference_.edge(2 * (whole_ - reference_edge_)) + phase(),
            reference_.frequency.scaled(multiply_, divide_)};
  cycle_ = 0;
}

void ClockTree::bend(Frequency rate) {
  count_from_next_launch();
  reference_.frequency = rate;
  reference_.origin = clock_.origin - phase();
  reference_edge_ = whole_;
  derive_clock();
}

void ClockTree::set_ratio(std::int64_t multiply, std::int64_t divide) {
  const std::int64_t common = std::gcd(multiply, divide);
  if (multiply / common == multiply_ && divide / common == divide_) return;
  count_from_next_launch();
  offset_ += static_cast<double>(part_) / static_cast<double>(multiply_);
  part_ = 0;
  multiply_ = multiply / common;
  divide_ = divide / common;
  clock_.frequency = reference_.frequency.scaled(multiply_, divide_);
}

void ClockTree::reset_ratio() {
  set_ratio(1, 1);
  if (offset_ == 0) return;
  count_from_next_launch();
  const Time earliest = clock_.origin;
  whole_ += static_cast<std::int64_t>(std::ceil(offset_));
  offset_ = 0;
  derive_clock();
  clock_.origin = std::max(clock_.origin, earliest);
}

void ClockTree::set_extclk(Time time, Frequency frequency) {
  // The cycle under way is not cut short.
  const Time earliest = extclk_.stopped() ? time : std::max(time, next_launch() - 1);
  extclk_ = frequency;
  reference_ = {time, frequency.stopped() ? idle_ : frequency};
  reference_edge_ = 0;
  whole_ = (reference_.first_edge_after(earliest) + 1) / 2;
  part_ = 0;
  offset_ = 0;
  derive_clock();
}

void ClockTree::track(Time time, std::int64_t edge, Frequency rate) {
  count_from_next_launch();
  reference_ = {time, rate};
  reference_edge_ = edge;
  derive_clock();
  clock_.origin = std::max(clock_.origin, time + 1);
}

}  // namespace vsensor

#include "base/time.h"

#include <algorithm>
#include <numeric>

namespace vsensor {
namespace {

using Wide = __int128_t;

// Half a period is half_period_dividend(f) / f.numerator() picoseconds.
Wide half_period_dividend(const Frequency& frequency) {
  return static_cast<Wide>(kSecond / 2) * frequency.denominator();
}

Time saturated(Wide time) { return static_cast<Time>(std::min<Wide>(time, kNever)); }

}  // namespace

Frequency::Frequency(std::int64_t numerator, std::int64_t denominator) {
  const std::int64_t common = std::gcd(numerator, denominator);
  numerator_ = numerator / common;
  denominator_ = denominator / common;
}

Frequency Frequency::scaled(std::int64_t multiply, std::int64_t divide) const {
  return Frequency(numerator_ * multiply, denominator_ * divide);
}

Time Frequency::periods(std::int64_t count) const {
  return stopped() ? kNever : saturated(2 * half_period_dividend(*this) * count / numerator_);
}

Time Clock::edge(std::int64_t number) const {
  return saturated(origin + half_period_dividend(frequency) * number / frequency.numerator());
}

std::int64_t Clock::first_edge_after(Time time) const {
  if (time < origin) return 0;
  const Wide dividend = half_period_dividend(frequency);
  const Wide scaled = static_cast<Wide>(time - origin + 1) * frequency.numerator();
  return static_cast<std::int64_t>((scaled + dividend - 1) / dividend);
}

EdgeWalker::EdgeWalker(const Clock& clock, std::int64_t edge_number)
    : time_(clock.edge(edge_number)), divisor_(clock.frequency.numerator()) {
  const Wide dividend = half_period_dividend(clock.frequency);
  whole_step_ = static_cast<Time>(dividend / divisor_);
  fraction_step_ = static_cast<std::int64_t>(dividend % divisor_);
  fraction_ = static_cast<std::int64_t>(dividend * edge_number % divisor_);
}

}  // namespace vsensor

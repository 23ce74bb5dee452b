#pragma once

#include <cstdint>
#include <limits>

namespace vsensor {

// Picoseconds since the simulation began.
using Time = std::int64_t;

inline constexpr Time kNanosecond = 1'000;
inline constexpr Time kMicrosecond = 1'000'000;
inline constexpr Time kMillisecond = 1'000'000'000;
inline constexpr Time kSecond = 1'000'000'000'000;
// About 26 days, so that sums of a few such times cannot overflow.
inline constexpr Time kNever = std::numeric_limits<Time>::max() / 4;

constexpr double to_seconds(Time time) { return static_cast<double>(time) / kSecond; }

// An exact frequency in hertz, as a fraction in lowest terms. Zero is a stopped clock.
class Frequency {
 public:
  constexpr Frequency() = default;
  explicit Frequency(std::int64_t numerator, std::int64_t denominator = 1);

  std::int64_t numerator() const { return numerator_; }
  std::int64_t denominator() const { return denominator_; }
  double hertz() const {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  bool stopped() const { return numerator_ == 0; }
  Frequency scaled(std::int64_t multiply, std::int64_t divide) const;
  // How long `count` periods take, rounded down; kNever if stopped or longer than that.
  Time periods(std::int64_t count) const;

  bool operator==(const Frequency& other) const {
    return numerator_ == other.numerator_ && denominator_ == other.denominator_;
  }
  bool operator!=(const Frequency& other) const { return !(*this == other); }

 private:
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

// A running clock. Edges are numbered from 0 at `origin`, two to a cycle, and the time of each is
// worked out from its number, so nothing drifts.
struct Clock {
  Time origin = 0;
  Frequency frequency;

  Time edge(std::int64_t number) const;
  // The number of the first edge later than `time`.
  std::int64_t first_edge_after(Time time) const;

  bool operator==(const Clock& other) const {
    return origin == other.origin && frequency == other.frequency;
  }
};

// Walks a clock's edges without dividing. Gives the same times as Clock::edge.
class EdgeWalker {
 public:
  // For a loop that walks the edges by itself.
  struct State {
    Time time = 0;
    Time whole_step = 0;
    std::int64_t fraction = 0;
    std::int64_t fraction_step = 0;
    std::int64_t divisor = 1;
  };

  EdgeWalker() = default;
  explicit EdgeWalker(const State& state)
      : time_(state.time),
        whole_step_(state.whole_step),
        fraction_(state.fraction),
        fraction_step_(state.fraction_step),
        divisor_(state.divisor) {}
  EdgeWalker(const Clock& clock, std::int64_t edge_number);

  State state() const { return {time_, whole_step_, fraction_, fraction_step_, divisor_}; }
  Time time() const { return time_; }
  void next() {
    time_ += whole_step_;
    fraction_ += fraction_step_;
    if (fraction_ >= divisor_) {
      fraction_ -= divisor_;
      ++time_;
    }
  }

 private:
  Time time_ = 0;
  Time whole_step_ = 0;
  std::int64_t fraction_ = 0;
  std::int64_t fraction_step_ = 0;
  std::int64_t divisor_ = 1;
};

}  // namespace vsensor

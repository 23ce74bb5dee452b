#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "design_abi.h"

namespace vsensor::abi {

// Each rising edge of the input places the outputs' next edges anew, so they cannot drift from it.
// Once the input keeps to an exact rate, the outputs are exact too, and its edges are only checked.
class Pll {
 public:
  // As VSENSOR_CLOCK in cells/vsensor_cell.vh.
  struct Setting {
    double multiply, divide, duty, phase, step;
  };

  explicit Pll(std::uint8_t* locked) : locked_(locked) {}

  bool owns(const std::uint8_t* locked) const { return locked == locked_; }
  // When more is due than an edge of an output.
  std::int64_t alarm() const { return unmeasured_ ? 0 : std::min(deadline_, lock_time_); }
  bool steady() const { return expected_.time != kNoTimer || deadline_ == kNoTimer; }
  std::int64_t next_edge() const {
    std::int64_t next = kNoTimer;
    for (const Output& output : outputs_) next = std::min(next, output.clock.edges.time);
    return next;
  }
  PllClock* clock(const std::uint8_t* level) {
    for (Output& output : outputs_) {
      if (output.level == level) return &output.clock;
    }
    return nullptr;
  }

  void describe(const std::string& scope, double expected_period) {
    const std::size_t top = scope.find('.', scope.find("vsensor_wrapper")) + 1;
    name_ = scope.substr(top, scope.rfind('.') - top);
    expected_period_ = expected_period;
  }

  // `level` is null for an output that nothing reads.
  void add_output(std::uint8_t* level, Setting setting) {
    if (setting.multiply == 0) return;
    setting.phase -= std::floor(setting.phase);
    lock_edges_ = std::max(lock_edges_, kPeriodsBeforeLock * setting.divide / setting.multiply);
    if (level != nullptr) outputs_.push_back({setting, level});
  }

  // This is called during an evaluation, so the outputs are left to measure().
  void input_edge(std::int64_t now, bool reset, std::int32_t steps) {
    // One that is later than expected may come after an output's edge, and one that is much
    // earlier is not joined by it.
    if (!reset && now <= expected_.time && now + kSameEdge >= expected_.time && steps == steps_) {
      expected_.next(0);
      last_edge_ = now;
      deadline_ = now + patience_;
      ++mean_periods_;
      ++edges_;
    } else if (!reset || edges_ > 0 || unmeasured_) {
      unmeasured_ = {now, reset, steps};
    }
  }

  // Returns whether there was an edge to measure.
  bool measure(Host& host) {
    if (!unmeasured_) return false;
    const InputEdge edge = *std::exchange(unmeasured_, std::nullopt);
    expected_ = {};
    if (edge.reset) stop(edge.time);
    if (!edge.reset) measure_edge(edge.time, edge.steps, host);
    return true;
  }

  void advance(std::int64_t now) {
    if (now >= deadline_) {
      *locked_ = 0;
      for (Output& output : outputs_) {
        *output.level = 0;
        output.clock = {};
      }
      if (deadline_ > last_edge_) edges_ = 0;
      expected_ = {};
      deadline_ = lock_time_ = kNoTimer;
    }
    if (now >= lock_time_) {
      *locked_ = 1;
      lock_time_ = kNoTimer;
    }
    for (Output& output : outputs_) {
      if (output.clock.is_due(now)) output.clock.edges.next(*output.level ^= 1);
    }
  }

 private:
  struct InputEdge {
    std::int64_t time;
    bool reset;
    std::int32_t steps;
  };
  struct Output : Setting {
    std::uint8_t* level;
    PllClock clock;
    // From the input's edge that placed it to that period's start, in 1/multiply of an input
    // period. It is a sum of whole numbers or eighths, so it is exact.
    double ahead = 0;
    double period = 0;
    double period_start = 0;  // Of that period, from clock.input_edge.
  };

  static constexpr std::int64_t kJitter = 2 * PllClock::kJoined;
  static constexpr double kLostLock = 0.1;  // A change of the input's period, as a share of it.
  static constexpr double kStoppedPeriods = 2.5;
  static constexpr std::int64_t kEdgesToStart = 3;
  // Of the slowest clock, so that logic which `locked` holds in reset is clocked meanwhile.
  static constexpr double kPeriodsBeforeLock = 6;
  static constexpr std::int64_t kPeriodsToFindRate = 64;
  static constexpr double kNoise = 1e-6;

  void stop(std::int64_t now) {
    edges_ = 0;
    deadline_ = now;
  }

  void measure_edge(std::int64_t now, std::int32_t steps, Host& host) {
    const double error = std::abs(now - last_edge_ - period_);
    if (edges_ >= 2 && error > kLostLock * period_) stop(now);
    if (edges_ == 0 || error > kJitter) {
      mean_since_ = edges_ == 0 ? now : last_edge_;
      mean_periods_ = 0;
    }
    if (edges_ > 0) period_ = static_cast<double>(now - mean_since_) / ++mean_periods_;
    last_edge_ = now;
    steps_ = steps;
    if (++edges_ < kEdgesToStart) return;

    patience_ = static_cast<std::int64_t>(kStoppedPeriods * period_);
    deadline_ = now + patience_;
    if (*locked_ == 0 && edges_ > kEdgesToStart + lock_edges_) {
      // Between two edges of the input, so that logic on that clock does not race with it.
      lock_time_ = now + kJitter;
      check_period(now, host);
    }
    const std::optional<Ratio> exact = exact_period(host);
    if (exact) {
      const auto [top, bottom] = *exact;
      period_ = static_cast<double>(top) / static_cast<double>(bottom);
      expected_ = {now, bottom - 1, bottom, {{{top / bottom, top % bottom}}}};
      expected_.next(0);
    }
    for (Output& output : outputs_) place(output, exact);
    placed_at_ = edges_;
  }

  // That of a clock of the design file, or else a round one that fits what has been measured.
  std::optional<Ratio> exact_period(Host& host) const {
    if (*locked_ == 0 || mean_periods_ % kPeriodsToFindRate != 0) return {};
    const double error = 1.0 / mean_periods_;
    constexpr std::int64_t kPeriodOfKilohertz = 1'000'000'000;
    const std::int64_t kilohertz = std::llround(kPeriodOfKilohertz / period_);
    Ratio exact = host.exact_period(period_, error);
    if (exact.top == 0 && period_ == std::floor(period_)) exact = {std::llround(period_), 1};
    if (exact.top == 0 && std::abs(1.0 * kPeriodOfKilohertz / kilohertz - period_) <= error) {
      exact = {kPeriodOfKilohertz, kilohertz};
    }
    if (exact.top == 0) return {};
    const std::int64_t common = std::gcd(exact.top, exact.bottom);
    exact = {exact.top / common, exact.bottom / common};
    const auto fits = [&](const Output& output) { return period_of(output, exact).has_value(); };
    if (!std::all_of(outputs_.begin(), outputs_.end(), fits)) return {};
    return exact;
  }

  static std::optional<Ratio> period_of(const Setting& output, Ratio input) {
    const std::int64_t multiply = std::llround(8 * output.multiply);
    const std::int64_t divide = std::llround(8 * output.divide);
    if (multiply != 8 * output.multiply || divide != 8 * output.divide) return {};
    const std::int64_t common = std::gcd(multiply, divide);
    Ratio period;
    if (__builtin_mul_overflow(input.top, divide / common, &period.top) ||
        __builtin_mul_overflow(input.bottom, multiply / common, &period.bottom) ||
        period.bottom > kNoTimer) {
      return {};
    }
    return period;
  }

  // Rounding up keeps an edge from coming just before the input's; PllClock then joins the two.
  void place(Output& output, const std::optional<Ratio>& exact) const {
    Edges& edges = output.clock.edges;
    const std::uint8_t level = *output.level;
    const double turn = output.phase + (level != 0 ? output.duty : 0);
    if (edges_ == kEdgesToStart) {
      output.ahead = output.multiply;
    } else {
      const double since = edges.time - output.clock.input_edge - output.period_start;
      output.ahead += std::round(since / output.period - turn) * output.divide -
                      (edges_ - placed_at_) * output.multiply;
    }
    output.period = period_ * output.divide / output.multiply;
    output.period_start = (output.ahead / output.multiply + steps_ * output.step) * period_;
    output.clock.input_edge = last_edge_;
    output.clock.input_half_period = period_ / 2;

    constexpr std::int64_t kFine = 1 << 20;
    const Ratio period =
        exact ? *period_of(output, *exact) : Ratio{std::llround(output.period * kFine), kFine};
    const auto split = [&](double time) {
      const double whole = std::floor(time);
      const auto fraction = static_cast<std::int64_t>((time - whole) * period.bottom);
      return Edges::Length{static_cast<std::int64_t>(whole), std::min(fraction, period.bottom - 1)};
    };
    const auto minus = [&](Edges::Length a, Edges::Length b) {
      const bool borrow = a.fraction < b.fraction;
      return Edges::Length{a.whole - b.whole - (borrow ? 1 : 0),
                           a.fraction - b.fraction + (borrow ? period.bottom : 0)};
    };
    const double wait = output.period_start + turn * output.period + (1 - kNoise);
    const Edges::Length first = split(wait);
    const double stay = output.period * (level != 0 ? 1 - output.duty : output.duty);
    edges = {last_edge_ + first.whole, first.fraction, period.bottom};
    edges.stays[level ^ 1] = minus(split(wait + stay), first);
    edges.stays[level] =
        minus({period.top / period.bottom, period.top % period.bottom}, edges.stays[level ^ 1]);
  }

  // No vendor's oscillator has a range much over two to one.
  void check_period(std::int64_t now, Host& host) {
    if (expected_period_ == 0 || std::abs(std::log2(period_ / expected_period_)) <= 1.1) return;
    char message[128];
    std::snprintf(message, sizeof message,
                  "this PLL is set up for %.4g MHz but is given %.4g MHz; a real one may not lock",
                  1e6 / expected_period_, 1e6 / period_);
    host.warn(now, name_.c_str(), 0, message);
    expected_period_ = 0;
  }

  std::uint8_t* locked_;
  std::string name_;
  double expected_period_ = 0;
  double lock_edges_ = kPeriodsBeforeLock;
  std::vector<Output> outputs_;
  std::optional<InputEdge> unmeasured_;
  std::int64_t edges_ = 0;      // Of the input, since it became steady.
  std::int64_t placed_at_ = 0;  // The one that last placed the outputs.
  std::int64_t last_edge_ = 0;
  double period_ = 0;  // A mean, as a single one is rounded.
  std::int64_t mean_since_ = 0;
  std::int64_t mean_periods_ = 0;
  Edges expected_;  // The input's rising edges, rounded up, while it keeps to an exact rate.
  std::int32_t steps_ = 0;
  std::int64_t patience_ = 0;
  std::int64_t deadline_ = kNoTimer;  // When the outputs stop, unless the input goes on.
  std::int64_t lock_time_ = kNoTimer;
};

}  // namespace vsensor::abi

#include "rtl_cosim/lockstep/edge_plan.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace vsensor {
namespace {

using PlanClock = EdgePlan::Clock;

// The clocks may begin in a state that never returns, such as between two edges that are joined.
constexpr std::size_t kLeadIn = 4;
constexpr std::size_t kMinSteps = 64;
// 25.175 MHz beside 100 MHz repeats after 40 us, which is some 20,000 steps.
constexpr std::size_t kMaxSteps = 1 << 15;

// As LockstepLoop::run() and Board::play_among_events() join PIXCLK's edge to the design's.
Time next_step_time(const std::vector<PlanClock>& clocks) {
  Time pixclk = kNever;
  Time own = kNever;
  for (const PlanClock& clock : clocks) {
    Time& next = clock.kind == PlanClock::Kind::pixclk ? pixclk : own;
    next = std::min(next, clock.state.edges.time);
  }
  return own - pixclk > abi::kSameEdge ? pixclk : own;
}

std::uint32_t levels_of(const std::vector<PlanClock>& clocks) {
  std::uint32_t levels = 0;
  for (const PlanClock& clock : clocks) levels |= std::uint32_t{clock.level} << clock.source;
  return levels;
}

void take_step(std::vector<PlanClock>& clocks, abi::Step& step) {
  for (PlanClock& clock : clocks) {
    if (clock.kind == PlanClock::Kind::pll ? !clock.state.is_due(step.time)
                                           : clock.state.edges.time > step.time) {
      continue;
    }
    clock.state.edges.next(clock.level ^= 1);
    if (!clock.is_pure) step.changed |= 1U << clock.source;
    step.triggers |= clock.triggers[clock.level];
    step.actions |= clock.actions[clock.level];
  }
}

bool run_alike(const PlanClock& a, const PlanClock& b) {
  const auto settings = [](const PlanClock& clock) {
    const auto& [low, high] = clock.state.edges.stays;
    return std::tie(clock.source, clock.actions, low.whole, low.fraction, high.whole, high.fraction,
                    clock.state.edges.divisor, clock.state.input_edge,
                    clock.state.input_half_period);
  };
  return settings(a) == settings(b);
}

// Which of a PLL's edges are joined to others depends on its input's edges too.
bool inputs_repeat(const std::vector<PlanClock>& clocks, Time period) {
  return std::all_of(clocks.begin(), clocks.end(), [&](const PlanClock& clock) {
    return std::abs(std::remainder(period, clock.state.input_half_period)) < 1e-6;
  });
}

}  // namespace

void EdgePlan::start(const std::vector<Clock>& clocks, abi::ClockRun& run) {
  if (!resume(clocks, run)) {
    // One that has not been played to its end was longer than it need be.
    max_steps_ = std::max(max_steps_ / 2, kMinSteps);
    make(clocks);
    run.step = steps_.data();
    run.base = 0;
  }
  run.repeat = period_ != 0 ? &steps_[kLeadIn] : nullptr;
  run.period = period_;
}

bool EdgePlan::resume(const std::vector<Clock>& clocks, abi::ClockRun& run) const {
  if (!std::equal(clocks.begin(), clocks.end(), clocks_.begin(), clocks_.end(), run_alike))
    return false;
  const Time time = next_step_time(clocks);
  const Time base =
      period_ != 0 ? std::max<Time>(time - steps_[kLeadIn].time, 0) / period_ * period_ : 0;
  const auto last = steps_.end() - 1;
  const auto step = std::partition_point(
      steps_.begin(), last, [&](const abi::Step& one) { return base + one.time < time; });
  if (step == last || !stands_at(clocks, step - steps_.begin(), base)) return false;
  run.step = &*step;
  run.base = base;
  return true;
}

bool EdgePlan::stands_at(const std::vector<Clock>& clocks, std::size_t step, Time base) const {
  const Position* position = &positions_[step * clocks.size()];
  for (const Clock& clock : clocks) {
    const abi::Edges& edges = clock.state.edges;
    if (edges.time != base + position->time || edges.fraction != position->fraction) return false;
    ++position;
  }
  return levels_of(clocks) == steps_[step].levels;
}

void EdgePlan::make(std::vector<Clock> clocks) {
  clocks_ = clocks;
  steps_.clear();
  positions_.clear();
  period_ = 0;
  for (;;) {
    abi::Step& step = steps_.emplace_back();
    step.time = next_step_time(clocks);
    step.levels = levels_of(clocks);
    for (const Clock& clock : clocks) {
      positions_.push_back({clock.state.edges.time, clock.state.edges.fraction});
    }
    if (steps_.size() > kLeadIn + 1) {
      const Time period = step.time - steps_[kLeadIn].time;
      if (stands_at(clocks, kLeadIn, period) && inputs_repeat(clocks, period)) period_ = period;
    }
    if (period_ != 0 || steps_.size() == max_steps_) break;
    take_step(clocks, step);
  }
  steps_.back().actions = abi::Step::kEnd;
  for (auto step = steps_.rbegin() + 1; step != steps_.rend(); ++step) {
    const bool idle = step->triggers == 0 && step->changed == 0 && step->actions == 0;
    step->idle = idle ? step[-1].idle + 1 : 0;
  }
}

void EdgePlan::finish(const abi::ClockRun& run, std::vector<Clock>& clocks) {
  const Position* position = &positions_[(run.step - steps_.data()) * clocks.size()];
  for (Clock& clock : clocks) {
    clock.state.edges.time = run.base + position->time;
    clock.state.edges.fraction = position++->fraction;
    clock.level = run.step->levels >> clock.source & 1;
  }
  // Four times, as the next start() halves it.
  if (period_ == 0 && run.step == &steps_.back())
    max_steps_ = std::min(4 * max_steps_, 2 * kMaxSteps);
}

}  // namespace vsensor

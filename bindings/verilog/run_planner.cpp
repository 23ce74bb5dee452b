#include "bindings/verilog/run_planner.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vsensor::verilog {
namespace {

std::uint32_t step_word(PinWord pins) {
  return (pins & kPinDout) | ((pins & kPinPixclk) != 0 ? 1U << kStepPixclkShift : 0) |
         (pins & kPinLanes) >> kPinLanesShift << kStepLanesShift;
}

}  // namespace

std::int64_t levels_of(const Span& span) {
  return (span.frame_valid ? 1 : 0) | (span.line_valid ? 2 : 0) | (span.signals & 0x1F) << 2 |
         span.floating << 7;
}

Mode RunPlanner::mode_for(const Span& span, Frequency extclk) const {
  if (span.serial != nullptr || (stream_.pins() & kPinLanes) != 0 || span.pixclk_delay != 0) {
    return Mode::steps;
  }
  return time_map_.running() && span.clock.frequency == extclk ? Mode::direct : Mode::timed;
}

void RunPlanner::plan(const Span& span, Mode mode, std::int64_t limit, Time now, Reply& reply) {
  reply.mode = mode;
  reply.count = std::min({span.count, limit, std::int64_t{kWords}});
  const SpanLevels levels(span, kPinPixclk | kPinDout);
  const bool first_half = (levels.at_launch & kPinPixclk) != 0;
  reply.halves = (first_half ? 1 : 0) | (first_half != levels.clocked ? 2 : 0);
  reply.steady_dout = span.steady_dout;
  reply.levels = levels_of(span);
  words_.clear();
  launches_.clear();
  if (mode == Mode::steps) {
    plan_steps(span, now, reply);
  } else if (levels.row != nullptr) {
    words_.assign(levels.row, levels.row + reply.count);
  }
  reply.word_count = static_cast<std::int64_t>(words_.size());

  const double period = real_period(span, reply.count, now);
  const auto whole = static_cast<Time>(period);
  reply.first_time = whole / 2;
  reply.second_time = whole - whole / 2;
  reply.fraction = static_cast<std::int64_t>(std::ldexp(period - static_cast<double>(whole), 32));
}

// Like a PLL, it takes up a phase error gently, so as to end the run where EXTCLK wants it.
double RunPlanner::real_period(const Span& span, std::int64_t cycles, Time now) const {
  const double nominal = time_map_.scale() * kSecond / span.clock.frequency.hertz();
  // The half keeps rounding down from ending a picosecond early.
  const double wanted = (static_cast<double>(time_map_.to_real(span.launch(cycles)) - now) + 0.5) /
                        static_cast<double>(cycles);
  return std::max(std::clamp(wanted, 0.98 * nominal, 1.02 * nominal), 2.0);
}

void RunPlanner::plan_steps(const Span& span, Time now, Reply& reply) {
  // Room for a cycle with 14 bits that change in every eighth, or 168 that change once.
  constexpr std::size_t kWordsPerCycle = 352;
  const double stretch =
      real_period(span, reply.count, now) * span.clock.frequency.hertz() / kSecond;
  const Time start = span.launch(0);
  const auto real = [&](Time time) {
    return std::llround(static_cast<double>(time - start) * stretch);
  };

  // A copy, since the module may play only some of the cycles.
  PinStream ahead = stream_;
  launches_ = {start};
  std::int64_t cycle = 0;
  for (; cycle < reply.count && words_.size() + kWordsPerCycle < kWords; ++cycle) {
    stream_.add(span, cycle, 1);
    ahead.add(span, cycle, 1);
    const Time end = launches_.emplace_back(span.launch(cycle + 1));
    std::uint32_t begins = kStepBeginsCycle;
    for (Time time = span.launch(cycle); time < end;) {
      words_.push_back(step_word(ahead.take(time)) | std::exchange(begins, 0));
      const Time from = std::exchange(time, std::min(ahead.next_time(), end));
      words_.push_back(std::clamp<Time>(real(time) - real(from), 1, INT32_MAX));
    }
  }
  reply.count = cycle;
  words_.push_back(kStepBeginsCycle);
}

void RunPlanner::played(std::int64_t cycles) {
  if (launches_.empty()) return;
  stream_.cancel_after(launches_.at(cycles) - 1);
  stream_.take(launches_.at(cycles) - 1);
}

}  // namespace vsensor::verilog

#include "bindings/verilog/run_planner.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace vsensor::verilog {
namespace {

std::int64_t halves_of(const Span& span) {
  if ((span.floating & kFloatPixclk) != 0 || span.pixclk == Pixclk::low) return 0b00;
  if (span.pixclk == Pixclk::high) return 0b11;
  return span.pixclk == Pixclk::rises_first ? 0b01 : 0b10;
}

// Some bits of a step's first word take a value.
struct PinChange {
  Time time;
  std::uint32_t mask;
  std::uint32_t value;
};

}  // namespace

std::int64_t levels_of(const Span& span) {
  return (span.frame_valid ? 1 : 0) | (span.line_valid ? 2 : 0) | (span.signals & 0x1F) << 2 |
         span.floating << 7;
}

Mode RunPlanner::mode_for(const Span& span, Frequency extclk) const {
  if (span.serial != nullptr || shifter_.memory.levels != 0 || span.pixclk_delay != 0) {
    return Mode::steps;
  }
  return meter_.running() && span.clock.frequency == extclk ? Mode::direct : Mode::timed;
}

void RunPlanner::plan(const Span& span, Mode mode, std::int64_t most, Time now, Reply& reply) {
  reply.mode = mode;
  reply.count = std::min({span.count, most, std::int64_t{kWords}});
  reply.halves = halves_of(span);
  reply.steady_dout = span.steady_dout;
  reply.levels = levels_of(span);
  words_.clear();
  memories_.clear();
  if (mode == Mode::steps) {
    plan_steps(span, now, reply);
  } else if (span.row != nullptr && (span.floating & kFloatDout) == 0) {
    words_.assign(span.dout(), span.dout() + reply.count);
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
  const double nominal = meter_.scale() * kSecond / span.clock.frequency.hertz();
  // The half keeps rounding down from ending a picosecond early.
  const double wanted = (static_cast<double>(meter_.to_real(span.launch(cycles)) - now) + 0.5) /
                        static_cast<double>(cycles);
  return std::max(std::clamp(wanted, 0.98 * nominal, 1.02 * nominal), 2.0);
}

void RunPlanner::plan_steps(const Span& span, Time now, Reply& reply) {
  constexpr std::uint32_t kPixclk = 1U << kStepPixclkShift;
  constexpr std::uint32_t kLanes = 0x3FU << kStepLanesShift;
  // Room for a cycle of 14 bits in which every eighth of a bit has a change.
  constexpr std::size_t kWordsPerCycle = 256;
  const double stretch =
      real_period(span, reply.count, now) * span.clock.frequency.hertz() / kSecond;
  const Time start = span.launch(0);
  const auto real = [&](Time time) {
    return std::llround(static_cast<double>(time - start) * stretch);
  };
  const std::uint32_t first_half = (reply.halves & 1) != 0 ? kPixclk : 0;
  const std::uint32_t second_half = (reply.halves & 2) != 0 ? kPixclk : 0;
  const std::uint16_t* const row = span.dout();

  std::uint32_t pins = second_half | std::uint32_t{shifter_.memory.levels} << kStepLanesShift;
  std::vector<PinChange> changes;
  std::int64_t cycle = 0;
  for (; cycle < reply.count && words_.size() + kWordsPerCycle < kWords; ++cycle) {
    const Time launch = span.launch(cycle);
    changes = {
        {launch, 0xFFFF, row != nullptr ? row[cycle] : span.steady_dout},
        {launch + span.pixclk_delay, kPixclk, first_half},
        {span.clock.edge(2 * (span.first + cycle) + 1) + span.pixclk_delay, kPixclk, second_half}};
    for (const LaneShifter::Change& change : shifter_.shift(span, cycle)) {
      changes.push_back({change.time, kLanes, std::uint32_t{change.levels} << kStepLanesShift});
    }
    memories_.push_back(shifter_.memory);
    changes.push_back({span.launch(cycle + 1), 0, 0});
    std::stable_sort(changes.begin(), changes.end(),
                     [](const PinChange& a, const PinChange& b) { return a.time < b.time; });

    std::uint32_t begins = kStepBeginsCycle;
    for (std::size_t i = 0; i + 1 < changes.size(); ++i) {
      pins = (pins & ~changes[i].mask) | changes[i].value;
      const Time lasts = real(changes[i + 1].time) - real(changes[i].time);
      if (lasts == 0 && i + 2 < changes.size()) continue;
      words_.push_back(pins | std::exchange(begins, 0));
      words_.push_back(static_cast<std::uint32_t>(std::clamp<Time>(lasts, 1, INT32_MAX)));
    }
  }
  reply.count = cycle;
  words_.push_back(kStepBeginsCycle);
}

void RunPlanner::played(std::int64_t cycles) {
  if (cycles > 0 && cycles <= static_cast<std::int64_t>(memories_.size())) {
    shifter_.memory = memories_[cycles - 1];
  }
}

}  // namespace vsensor::verilog

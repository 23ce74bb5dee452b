// Hands a Board's clocks to the loop that is compiled with the design, and takes them back.

#include "rtl_cosim/lockstep/board.h"

namespace vsensor {
namespace {

static_assert(abi::kNoTimer == kNever);

abi::Edges edges_of(const EdgeWalker& walker) {
  const auto [time, whole_step, fraction, fraction_step, divisor] = walker.state();
  return {time, fraction, divisor, {{{whole_step, fraction_step}, {whole_step, fraction_step}}}};
}

EdgeWalker walker_of(const abi::Edges& edges) {
  const abi::Edges::Length step = edges.stays[0];
  return EdgeWalker({edges.time, step.whole, edges.fraction, step.fraction, edges.divisor});
}

Time time_of_edge(const EdgeWalker& walker, std::int64_t ahead) {
  const EdgeWalker::State at = walker.state();
  __extension__ using Wide = __int128;
  return at.time + ahead * at.whole_step +
         static_cast<Time>((at.fraction + Wide{at.fraction_step} * ahead) / at.divisor);
}

}  // namespace

std::int64_t Board::play_in_design(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                                   EdgeWalker& edges, ExtclkForecast& extclk) {
  first_launch_ = span.launched(first);
  if (((first_launch_ ^ first_.pins()) & kPinClocks) != kPinPixclk) return 0;
  const std::uint8_t launch_level = (first_launch_ & kPinPixclk) != 0 ? 1 : 0;
  running_.clear();
  EdgePlan::Clock& pixclk =
      add_running(EdgePlan::Clock::Kind::pixclk, abi::kPixclkSource, {edges_of(edges)});
  pixclk.actions[launch_level] |= abi::Step::kLaunch;
  abi::ClockRun run;
  run.end = time_of_edge(edges, 2 * cycles - 1) + kSameEdge + 1;
  run.dout = span.row != nullptr ? span.row + first : nullptr;
  run_in_design(plan_with_pixclk_, run, extclk);
  edges = walker_of(running_.front().state.edges);
  return 2 * run.launches - (running_.front().level == launch_level ? 1 : 0);
}

void Board::run_alone(Time end, ExtclkForecast& extclk) {
  if (!can_run_in_design()) return;
  running_.clear();
  abi::ClockRun run;
  run.end = end;
  run_in_design(plan_alone_, run, extclk);
}

EdgePlan::Clock& Board::add_running(EdgePlan::Clock::Kind kind, std::size_t source,
                                    const abi::PllClock& state) {
  const abi::ClockInfo& info = clock_info_[source];
  EdgePlan::Clock clock{kind, source, state, *info.level, info.is_pure, info.triggers};
  const std::uint8_t tap_level = first_.tap_level();
  for (const std::uint8_t level : {0, 1}) {
    const bool samples =
        first_.tap_clock() == info.level
            ? level == tap_level
            : (info.rising_outputs[level ^ tap_level ^ 1] & abi::kTapClockOutput) != 0;
    clock.actions[level] =
        (info.rising_outputs[level] & ~abi::kTapClockOutput) | (samples ? abi::kTapClockOutput : 0);
  }
  return running_.emplace_back(clock);
}

void Board::run_in_design(EdgePlan& plan, abi::ClockRun& run, ExtclkForecast& extclk) {
  using Kind = EdgePlan::Clock::Kind;
  for (std::size_t source = abi::kFirstClockSource; source < abi::kMaxSources; ++source) {
    const std::size_t own = source - abi::kFirstClockSource;
    const abi::PllClock* pll = clock_info_[source].pll;
    if (own < clocks_.size() && clocks_[own].next != kNever) {
      add_running(Kind::own, source, {edges_of(clocks_[own].edges)});
    } else if (pll != nullptr && pll->edges.time != kNever) {
      add_running(Kind::pll, source, *pll);
    }
  }
  if (running_.empty()) return;
  run.bench = this;
  run.now = now_;
  // An edge of PIXCLK that close would be moved to the step's time.
  run.end = std::min(run.end, steps_.deadline() - kSameEdge);
  run.extclk_expected = edges_of(extclk.expected);
  run.extclk_tolerance = extclk.tolerance;
  run.extclk_last = extclk.last;
  run.extclk_patience = extclk.patience;
  for (const EdgePlan::Clock& clock : running_) run.running |= 1U << clock.source;
  first_.prepare(run);
  if (memories_) memories_->prepare(run);

  do {
    plan.start(running_, run);
    instance_.run_clocks(run);
    now_ = run.now;
    if (run.control == abi::kEnded) instance_.throw_ending(now_);
    plan.finish(run, running_);
  } while (run.wants_more);

  for (const EdgePlan::Clock& clock : running_) {
    if (clock.kind == Kind::pll) *clock_info_[clock.source].pll = clock.state;
    if (clock.kind != Kind::own) continue;
    OwnClock& own = clocks_[clock.source - abi::kFirstClockSource];
    own.edges = walker_of(clock.state.edges);
    own.next = own.edges.time();
  }
  first_.take_pins_back();
  if (memories_) memories_->take_back(now_);
  notice(first_, run.control);
  // An edge that was not as forecast is left for the caller to find.
  extclk.high = first_.outputs().extclk && !run.extclk_surprise;
  extclk.expected = walker_of(run.extclk_expected);
  extclk.last = run.extclk_last;
  extclk.rises = run.extclk_rises;
  if (instance_.has_delays()) next_delay_ = std::max(instance_.next_delay(), now_);
  plan_events();
  news_ = true;
  if (steps_due_) run_steps();
}

void Board::notice(Time time, std::uint32_t control) {
  now_ = time;
  notice(first_, control);
}

}  // namespace vsensor

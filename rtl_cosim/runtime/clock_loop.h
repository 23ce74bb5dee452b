#pragma once

// Plays a plan of clock edges into a design. It does what lockstep/board.cpp does edge by edge, but
// it is compiled with the design, and goes past the steps in which nothing would happen.
// shim.cpp includes it, after the design's EdgeLogic and these lists of its root's members:
//   VSENSOR_OWN_CLOCKS, VSENSOR_PLL_CLOCKS  CLOCK(source, name)
//   VSENSOR_CLOCK_OUTPUTS                   OUTPUT(bit, name)
//   VSENSOR_MEMORIES                        MEMORY(index, name of its outputs)

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "clock_run.h"
#include "context.h"
#include "edge_logic.h"

#define VSENSOR_CLOCKS(CLOCK) \
  CLOCK(kPixclkSource, vs_pixclk) VSENSOR_OWN_CLOCKS(CLOCK) VSENSOR_PLL_CLOCKS(CLOCK)

namespace vsensor::abi {

template <class Logic, class Root, void (*kSettle)(Root*)>
class ClockLoop {
 public:
  // Finds out what each edge of a pure clock does by making it, with no always block being run.
  static void describe(VsensorContext& context, Root* root, ClockInfo* clocks) {
#define VSENSOR_DESCRIBE(source, name)                              \
  clocks[source] = {&root->name, context.timers.clock(&root->name), \
                    (Logic::kPure & bit(source)) != 0};
    VSENSOR_CLOCKS(VSENSOR_DESCRIBE)
    for (std::size_t source = 0; source < kMaxSources; ++source) {
      ClockInfo& clock = clocks[source];
      for (int edge = 0; clock.is_pure && edge < 2; ++edge) {
        const std::uint32_t before = clock_outputs(root);
        const std::uint8_t level = *clock.level ^= 1;
        clock.triggers[level] = follow_pure_clocks(root, bit(source));
        clock.rising_outputs[level] = clock_outputs(root) & ~before;
      }
    }
  }

  ClockLoop(VsensorContext& context, Root* root, const ClockRun& run)
      : context_(context), root_(root), run_(run), outputs_(clock_outputs(root) & kMade) {
    set_end();
  }

  // Throws VsensorContext::Fatal if the design ends the simulation.
  void play() {
    // The caller may have left new data for the next evaluation.
    evaluate_again(bit(kDoutSource));
    const Step* next = run_.step;
    for (;;) {
      const Step* step = next + next->idle;
      std::int64_t time = run_.base + step->time;
      if (VL_UNLIKELY(time >= limit() || (kHasMemories && time > run_.memory_due))) {
        step = first_step_after(next, std::min(limit() - 1, run_.memory_due));
        time = run_.base + step->time;
        if (time >= limit()) return leave(step);
      }
      if (VL_UNLIKELY((step->actions & Step::kEnd) != 0)) {
        if (run_.repeat == nullptr) return leave(step);
        run_.now = std::max(run_.now, run_.base + step[-1].time);
        run_.base += run_.period;
        next = run_.step = run_.repeat;
        continue;
      }
      take(*step, time);
      next = step + 1;
    }
  }

  ClockRun& run() { return run_; }

 private:
  static constexpr std::uint32_t bit(std::size_t source) { return 1U << source; }
  static constexpr std::uint32_t kAnything = bit(kMaxSources);  // Any input may have changed.
#define VSENSOR_OUTPUT_BIT(output, name) | (output)
  static constexpr std::uint32_t kOutputs = 0 VSENSOR_CLOCK_OUTPUTS(VSENSOR_OUTPUT_BIT);
  // The edges of these are known only when they have passed.
  static constexpr std::uint32_t kMade = kOutputs & ~Logic::kPureOutputs;
#define VSENSOR_ANY_MEMORY(index, name) || true
  static constexpr bool kHasMemories = false VSENSOR_MEMORIES(VSENSOR_ANY_MEMORY);
#if VSENSOR_TAP
  static constexpr std::size_t kTapWords = sizeof(Root::vs_tap) / sizeof(std::uint32_t);
  const std::uint32_t* tap() const { return root_->vs_tap.data(); }
#else
  static constexpr std::size_t kTapWords = 0;
  const std::uint32_t* tap() const { return nullptr; }
#endif

  VSENSOR_INLINE static std::uint32_t clock_outputs([[maybe_unused]] const Root* root) {
#define VSENSOR_OUTPUT_LEVEL(output, name) | root->name*(output)
    return 0 VSENSOR_CLOCK_OUTPUTS(VSENSOR_OUTPUT_LEVEL);
  }

  [[gnu::noinline]] static std::uint64_t follow_pure_clocks(Root* root, std::uint32_t changed) {
    if constexpr (Logic::kPure != 0) {
      Logic::inputs(root, changed & Logic::kPure);
      return Logic::input_triggers(root, changed & Logic::kPure).word(0);
    }
    return 0;
  }

  void set_end() { end_ = std::min(run_.end, run_.extclk_last + run_.extclk_patience); }
  void stop() { end_ = run_.end = 0; }
  VSENSOR_INLINE std::int64_t limit() const {
    return VSENSOR_TIMERS ? std::min(end_, context_.timers.alarm()) : end_;
  }
  VSENSOR_INLINE const Step* first_step_after(const Step* step, std::int64_t time) const {
    while (run_.base + step->time <= time) ++step;
    return step;
  }

  // The pure clocks' variables have been left alone, and now catch up.
  void leave(const Step* next) {
    if (next != run_.step) run_.now = run_.base + next[-1].time;
    run_.step = next;
    run_.wants_more = run_.base + next->time < limit();
#define VSENSOR_SET_LEVEL(source, name) \
  if ((run_.running & bit(source)) != 0) root_->name = next->levels >> (source)&1;
    VSENSOR_CLOCKS(VSENSOR_SET_LEVEL)
    follow_pure_clocks(root_, Logic::kPure);
  }

  VSENSOR_INLINE void take(const Step& step, std::int64_t time) {
    run_.now = time;
    context_.time(time);
    const std::uint32_t actions = step.actions;
    if ((actions & kTapClockOutput) != 0) run_.bench->sample(time, tap());
    if (kHasMemories && time > run_.memory_due) {
      bool feeding = false;
      run_.memory_due = run_.memories->drive(time, feeding);
      feeding_ = feeding;
      pending_ |= bit(kMemorySource);
    }
#define VSENSOR_TOGGLE(source, name) \
  if ((Logic::kPure & bit(source)) == 0) root_->name ^= step.changed >> (source)&1;
    VSENSOR_CLOCKS(VSENSOR_TOGGLE)
    const std::uint32_t outputs_before = outputs_;
    const std::uint32_t changed = (step.changed | std::exchange(pending_, 0)) & ~Logic::kPure;
    if (changed != 0 || step.triggers != 0) evaluate(changed, step.triggers);

    if ((actions & kTapClockOutput) != 0 && run_.stalls && run_.bench->next_ready(time)) {
      evaluate_ready();
    }
    if ((actions & Step::kLaunch) != 0) launch();
    const std::uint32_t risen = actions | (kMade != 0 ? outputs_ & ~outputs_before : 0);
#define VSENSOR_END_STEP(index, name)                          \
  end_memory_step<sizeof root_->name / sizeof(std::uint32_t)>( \
      index, root_->name.data(), (risen & kFirstMemoryClockOutput << (index)) != 0);
    VSENSOR_MEMORIES(VSENSOR_END_STEP)
    memory_stale_ = false;
    if ((risen & kOutputs & kExtclkOutput) != 0) follow_extclk();
  }

  template <class Fired>
#if VSENSOR_MEDIUM
  [[gnu::flatten]]
#endif
  [[gnu::noinline]] static void
  run_blocks(Root* __restrict root, Fired fired) {
    const auto count_pass = [](int& count) {
      if (VL_UNLIKELY(++count > kConvergeLimit)) VL_FATAL_MT("", 0, "", "did not converge");
    };
    for (int passes = 0; fired.any(); count_pass(passes)) {
      Fired all;
      for (int active_passes = 0; Logic::kHasActive && fired.any(); count_pass(active_passes)) {
        Logic::active(root, fired, fired.without(all));
        all |= fired;
        fired = Logic::logic_triggers(root);
      }
      Logic::nba(root, Logic::kHasActive ? all : fired);
      if (VL_LIKELY(!Logic::any_logic_edge(root))) return;
      fired = Logic::logic_triggers(root);
    }
  }
  [[gnu::noinline]] static void settle_whole(Root* root) { kSettle(root); }

  // Returns whether any always block may have run.
  VSENSOR_INLINE bool settle(std::uint32_t changed, std::uint64_t triggers) {
    if constexpr (Logic::kWhole != ~0U) {
      if (VL_LIKELY((changed & (Logic::kWhole | kAnything)) == 0)) {
        typename Logic::Triggers fired;
        if (changed != 0) {
          Logic::inputs(root_, changed);
          fired = Logic::input_triggers(root_, changed);
        }
        fired[0] |= triggers;
        if (fired.any()) run_blocks(root_, fired);
        return fired.any();
      }
    }
    settle_whole(root_);
    return true;
  }

  VSENSOR_INLINE void evaluate(std::uint32_t changed, std::uint64_t triggers = 0) {
    const bool armed = (kMade & kTapClockOutput) != 0 &&
                       ((outputs_ & kTapClockOutput) != 0) == run_.tap_on_falling_edge;
    std::array<std::uint32_t, kTapWords> snapshot;
    if (armed) {
#pragma GCC unroll 32
      for (std::size_t i = 0; i < kTapWords; ++i) snapshot[i] = tap()[i];
    }
    if (settle(changed, triggers) || (changed & Logic::kReachesMemory) != 0) memory_stale_ = true;
    if (VL_UNLIKELY((root_->vs_control | context_.ended) != run_.control)) notice();

    std::uint32_t again = 0;
    const std::uint32_t before = std::exchange(outputs_, clock_outputs(root_) & kMade);
    if (armed && ((outputs_ ^ before) & kTapClockOutput) != 0) {
      run_.bench->sample(run_.now, snapshot.data());
      if (run_.stalls && run_.bench->next_ready(run_.now)) again = bit(kReadySource);
    }
    if (kHasMemories && VL_UNLIKELY(feeding_) && (feeding_ = run_.memories->feed(run_.now))) {
      again |= bit(kMemorySource);
    }
    if (VL_UNLIKELY(again != 0)) evaluate_again(again);
  }
  [[gnu::noinline]] void evaluate_again(std::uint32_t changed) { evaluate(changed); }
  [[gnu::noinline]] void evaluate_ready() { evaluate(bit(kReadySource)); }

  [[gnu::cold, gnu::noinline]] void notice() {
    if (context_.ended != 0) throw VsensorContext::Fatal();
    run_.control = root_->vs_control;
    run_.bench->notice(run_.now, run_.control);
    stop();
  }

  VSENSOR_INLINE void launch() {
    const std::int64_t cycle = run_.launches++;
    if (VL_UNLIKELY(cycle == 0)) {
      run_.bench->launch_first();
      evaluate_again(kAnything);
    } else if (run_.dout != nullptr) {
      root_->vs_dout = run_.dout[cycle];
      if constexpr (VSENSOR_REACTS_TO_DATA) {
        evaluate(bit(kDoutSource));
      } else if constexpr ((Logic::kWhole & bit(kDoutSource)) == 0) {
        Logic::inputs(root_, bit(kDoutSource));
      } else {
        pending_ = bit(kDoutSource);
      }
    }
  }

  template <std::size_t kWords>
  VSENSOR_INLINE void end_memory_step(int index, const std::uint32_t* outputs, bool clock_rose) {
    std::uint32_t* settled = run_.settled[index];
    std::uint32_t differences = 0;
    if (memory_stale_) {
#pragma GCC unroll 64
      for (std::size_t i = 0; i < kWords; ++i) differences |= outputs[i] ^ settled[i];
    }
    MemoryPort& port = *run_.memory_ports[index];
    if (differences == 0 && (!clock_rose || port.skip_edge(run_.now))) return;
    const std::int64_t due =
        port.end_step(run_.now, clock_rose, settled, differences != 0 ? outputs : nullptr);
    run_.memory_due = std::min(run_.memory_due, due);
    if (differences == 0) return;
#pragma GCC unroll 64
    for (std::size_t i = 0; i < kWords; ++i) settled[i] = outputs[i];
  }

  VSENSOR_INLINE void follow_extclk() {
    if (VL_UNLIKELY(std::abs(run_.now - run_.extclk_expected.time) > run_.extclk_tolerance)) {
      run_.extclk_surprise = true;
      return stop();
    }
    run_.extclk_expected.next(1);
    run_.extclk_expected.next(0);
    run_.extclk_last = run_.now;
    ++run_.extclk_rises;
    set_end();
  }

  VsensorContext& context_;
  Root* const root_;
  ClockRun run_;
  std::int64_t end_ = 0;
  std::uint32_t outputs_;      // Of kMade.
  std::uint32_t pending_ = 0;  // Inputs that have changed since the last evaluation.
  bool memory_stale_ = false;  // The memories' pins may have changed in this step.
  bool feeding_ = false;
};

}  // namespace vsensor::abi

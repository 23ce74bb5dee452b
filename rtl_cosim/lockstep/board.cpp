#include "rtl_cosim/lockstep/board.h"

#include <algorithm>
#include <utility>

#include "rtl_cosim/lockstep/diagnostic_kinds.h"

namespace vsensor {
namespace {

// Verilator 5.006 takes a plain assignment to one bit of an inout vector for a driver of all its
// bits, which leaves none to the pull-up.
void warn_of_lost_pull_ups(const DesignFile& file, std::uint32_t control,
                           Diagnostics& diagnostics) {
  for (const PinMapping& mapping : file.pins) {
    const bool low = (mapping.pin == "sclk" && (control & kControlScl) == 0) ||
                     (mapping.pin == "sdata" && (control & kControlSda) == 0);
    if (!low || mapping.ports.empty() || !mapping.ports.front().slice) continue;
    diagnostics.report(
        kDesignWarning, 0,
        mapping.pin +
            " is low from the start. Verilator can lose the pull-up on a bit of a wide "
            "port; if so, name the signal inside the design that pulls the line low, as "
            "in {in: \"gpio[15]\", oe: setup.sda_pull}",
        {}, mapping.where);
  }
}

}  // namespace

Board::Board(const Design& design, Diagnostics& diagnostics, Frequency extclk,
             const DesignRunOptions& options)
    : design_(design),
      model_(design_, diagnostics, options),
      steps_(design_, model_, diagnostics),
      i2c_(options.i2c),
      extclk_(extclk),
      pixclk_(model_.port("vs_pixclk")),
      frame_valid_(model_.port("vs_frame_valid")),
      line_valid_(model_.port("vs_line_valid")),
      dout_(model_.port<std::uint16_t>("vs_dout")),
      signals_(model_.port("vs_signals")),
      lane_data_(model_.port("vs_lane_data")),
      lane_clock_(model_.port("vs_lane_clock")),
      lanes_on_(model_.port("vs_lanes_on")),
      scl_(model_.port("vs_scl")),
      sda_(model_.port("vs_sda")) {
  const Wiring& wiring = design_.wiring();
  for (const auto& [kind, message, where] : wiring.remarks) {
    diagnostics.report(kind, 0, message, {}, where);
  }
  for (const Wiring::ClockRate& rate : wiring.clocks) {
    clocks_.push_back({model_.port("vs_clock" + std::to_string(clocks_.size())), {}, 0, !rate});
    start_clock(clocks_.back(), rate.value_or(extclk));
  }
  if (wiring.tap) {
    using ClockKind = Wiring::Tap::ClockKind;
    tap_.emplace(design_, model_, diagnostics, options);
    tap_level_ = wiring.tap->level ? 1 : 0;
    tap_clock_is_made_ = wiring.tap->clock_kind == ClockKind::made_by_design;
    if (wiring.tap->clock_kind == ClockKind::pixclk) tap_clock_ = pixclk_;
    if (wiring.tap->clock_kind == ClockKind::own) tap_clock_ = clocks_[wiring.tap->clock].level;
  }
  *scl_ = *sda_ = 1;

  // Verilator sees no edge in a first value, and an asynchronous reset needs one.
  steps_.set_resets(false);
  control_ = model_.first_eval(0);
  model_.check_loaded_files();
  if ((control_ & abi::kEnded) != 0) model_.throw_ending(0);
  set_tracing(false);
  set_resets(true);
  show_bus();
  warn_of_lost_pull_ups(design_.file(), control_, diagnostics);
}

void Board::start_clock(OwnClock& clock, Frequency frequency) {
  clock.next = kNever;
  if (frequency.stopped()) return;
  // Rising edges have even numbers, as the sensor's do.
  clock.edges = EdgeWalker({now_, frequency}, *clock.level != 0 ? 1 : 2);
  clock.next = clock.edges.time();
}

void Board::set_extclk(Frequency frequency) {
  if (std::exchange(extclk_, frequency) == frequency) return;
  for (OwnClock& clock : clocks_) {
    if (clock.is_extclk) start_clock(clock, frequency);
  }
  plan();
}

void Board::set_resets(bool active) {
  enter();
  steps_.set_resets(active);
  if (!active) {
    for (const DesignStep& step : design_.file().start) steps_.add(step);
  }
  evaluate();
  run_steps();
}

void Board::perform(const DesignStep& step) {
  enter();
  steps_.add(step);
  run_steps();
}

void Board::set_ready(const ReadyPattern& pattern) {
  if (!tap_ || !design_.wiring().tap->has_ready) {
    throw InputError(pattern.where, "the design's output has no ready signal");
  }
  tap_->set_ready(pattern);
}

void Board::run_steps() {
  while (steps_.go_on(now_, control_)) evaluate();
  model_.set_in_reset(steps_.in_reset());
  if (tap_) tap_->set_in_reset(steps_.in_reset());
  steps_due_ = false;
  news_ = true;
  plan();
}

void Board::set_tracing(bool on) {
  enter();
  const bool was_on = std::exchange(tracing_, on && model_.can_trace());
  watched_ = tracing_ || model_.plain() || tap_clock_is_made_ || model_.has_delays();
  eager_ = tracing_ || model_.plain() || design_.library().reacts_to_data();
  if (tracing_ && !was_on) model_.dump_all(now_);
}

void Board::plan() {
  next_event_ = std::min(next_delay_, steps_.deadline());
  for (const OwnClock& clock : clocks_) next_event_ = std::min(next_event_, clock.next);
}

void Board::notice(std::uint32_t control) {
  if ((control & abi::kEnded) != 0) model_.throw_ending(now_);
  const std::uint32_t changed = control ^ std::exchange(control_, control);
  if ((changed & kControlAxiDone) != 0) steps_due_ = true;
  if ((changed & ~control & kControlScl) != 0 && *scl_ != 0) last_bus_clock_ = now_;
  if ((changed & ~kControlTapClock) != 0) news_ = true;
  if ((changed & (kControlScl | kControlSda)) != 0) show_bus();
}

void Board::show_bus() {
  if (i2c_ == nullptr) return;
  const DesignOutputs bus = outputs();
  i2c_->sense(now_, {bus.scl, bus.sda}, {*scl_ != 0, *sda_ != 0});
}

void Board::evaluate_watched() {
  const auto at_sampling_level = [&] {
    return ((control_ & kControlTapClock) != 0) == (tap_level_ != 0);
  };
  const bool armed = tap_clock_is_made_ && !at_sampling_level();
  if (armed) tap_->snapshot();
  const std::uint32_t control = model_.eval(now_);
  if (tracing_) model_.dump_changes(now_);
  if (control != control_) notice(control);
  if (armed && at_sampling_level()) {
    tap_->sample_snapshot(now_);
    if (tap_->after_edge(now_)) evaluate();
  }
  if (model_.has_delays()) {
    next_delay_ = std::max(model_.next_delay(), now_);
    plan();
  }
}

// Returns whether the tap samples at one of the edges.
inline bool Board::tick_clocks() {
  bool tap_edge = false;
  Time next = std::min(next_delay_, steps_.deadline());
  steps_due_ = steps_due_ || now_ >= steps_.deadline();
  for (OwnClock& clock : clocks_) {
    if (clock.next == now_) {
      *clock.level ^= 1;
      tap_edge = tap_edge || (clock.level == tap_clock_ && *clock.level == tap_level_);
      clock.edges.next();
      clock.next = clock.edges.time();
    }
    next = std::min(next, clock.next);
  }
  next_event_ = next;
  return tap_edge;
}

inline void Board::present(PinWord pins, PinWord changed) {
  *dout_ = static_cast<std::uint16_t>(pins & kPinDout);
  if ((changed & ~kPinDout) != 0) {
    *lane_data_ = (pins & kPinLaneData) >> kPinLanesShift;
    *frame_valid_ = (pins & kPinFrameValid) != 0 ? 1 : 0;
    *line_valid_ = (pins & kPinLineValid) != 0 ? 1 : 0;
    *signals_ = (pins & kPinSignals) >> kPinSignalsShift;
    *lanes_on_ = (pins & kPinLanesOn) != 0 ? 1 : 0;
  }
  if (eager_ || (changed & ~(kPinDout | kPinLaneData)) != 0) evaluate();
}

void Board::advance(Time time, PinWord pins) {
  constexpr PinWord kClocks = kPinPixclk | kPinLaneClock;
  now_ = time;
  const PinWord changed = pins ^ std::exchange(pins_, pins);
  const bool due = time == next_event_;
  bool tap_edge = due && tick_clocks();
  if ((changed & kClocks) != 0) {
    *pixclk_ = (pins & kPinPixclk) != 0 ? 1 : 0;
    *lane_clock_ = (pins & kPinLaneClock) != 0 ? 1 : 0;
    tap_edge = tap_edge ||
               ((changed & kPinPixclk) != 0 && tap_clock_ == pixclk_ && *pixclk_ == tap_level_);
  }
  if (due || (changed & kClocks) != 0) {
    if (tap_edge) tap_->sample(time);
    evaluate();
    if (tap_edge && tap_->after_edge(now_)) evaluate();
  }
  if ((changed & ~kClocks) != 0) present(pins, changed & ~kClocks);
  if (steps_due_) run_steps();
}

// advance(), where no pin changes.
inline void Board::tick_alone() {
  now_ = next_event_;
  const bool tap_edge = tick_clocks();
  if (tap_edge) tap_->sample(now_);
  evaluate();
  if (tap_edge && tap_->after_edge(now_)) evaluate();
  if (steps_due_) run_steps();
}

std::int64_t Board::play_among_events(const SpanLevels& span, std::int64_t first,
                                      std::int64_t cycles, EdgeWalker& edges) {
  std::int64_t passed = 0;
  while (passed < 2 * cycles && !news_) {
    const Time time = edges.time();
    if (next_event_ < time) {
      tick_alone();
      continue;
    }
    advance(next_event_ - time <= kSameEdge ? next_event_ : time,
            passed % 2 == 0 ? span.launched(first + passed / 2) : pins_ ^ kPinPixclk);
    edges.next();
    ++passed;
  }
  return passed;
}

std::int64_t Board::play(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                         EdgeWalker& edges) {
  if (next_event_ != kNever || watched_) return play_among_events(span, first, cycles, edges);
  // The first launch may change any pin; after it, only PIXCLK and DOUT change.
  advance(edges.time(), span.launched(first));
  edges.next();

  abi::Burst burst;
  burst.launch_level = *pixclk_;
  burst.tap_level = tap_level_;
  std::int64_t passed = 1;
  while (passed < 2 * cycles && !news_) {
    if (*pixclk_ == 0) {
      advance(edges.time(),
              passed % 2 == 0 ? span.launched(first + passed / 2) : pins_ | kPinPixclk);
      edges.next();
      ++passed;
      continue;
    }
    burst.edges = static_cast<int>(std::min<std::int64_t>(2 * cycles - passed, 2 * kLongestBurst));
    burst.dout = span.row != nullptr ? span.row + first + (passed + 1) / 2 : nullptr;
    play_burst(burst, edges);
    passed += burst.passed;
  }
  if (steps_due_) run_steps();
  return passed;
}

void Board::play_burst(abi::Burst& burst, EdgeWalker& edges) {
  std::array<Time, 2 * kLongestBurst> times;
  EdgeWalker ahead = edges;
  for (int i = 0; i < burst.edges; ++i, ahead.next()) times[i] = ahead.time();
  const int first_sampled = tap_level_;
  burst.times = times.data();
  burst.control = control_;
  if (tap_) tap_->prepare(burst, first_sampled);
  model_.play(burst);
  if (tap_) tap_->take_burst(&times[first_sampled], (burst.passed + 1 - first_sampled) / 2);

  if (burst.passed == burst.edges) {
    edges = ahead;
  } else {
    for (int i = 0; i < burst.passed; ++i) edges.next();
  }
  now_ = times[burst.passed - 1];
  pins_ = (pins_ & ~(kPinDout | kPinPixclk)) | *dout_ | (*pixclk_ != 0 ? kPinPixclk : 0);
  if (burst.control != control_) notice(burst.control);
}

void Board::set_bus(bool scl, bool sda) {
  if ((*scl_ != 0) == scl && (*sda_ != 0) == sda) return;
  *scl_ = scl ? 1 : 0;
  *sda_ = sda ? 1 : 0;
  evaluate();
  show_bus();
}

DesignOutputs Board::outputs() const {
  return {*scl_ != 0 && (control_ & kControlScl) != 0, *sda_ != 0 && (control_ & kControlSda) != 0,
          (control_ & kControlExtclk) != 0, control_ >> kControlInputsShift};
}

void Board::flush() {
  if (tap_) tap_->flush();
}

}  // namespace vsensor

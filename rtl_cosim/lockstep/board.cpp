#include "rtl_cosim/lockstep/board.h"

#include <algorithm>
#include <utility>

#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {
namespace {

// Verilator 5.006 takes a plain assignment to one bit of an inout vector for a driver of all its
// bits, which leaves none to the pull-up.
void warn_of_lost_pull_ups(const std::vector<PinMapping>& pins, std::uint32_t control,
                           Diagnostics& diagnostics) {
  for (const PinMapping& mapping : pins) {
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

Board::Board(const Design& design, Diagnostics& diagnostics, const DesignRunOptions& options)
    : design_(design),
      instance_(design_, diagnostics, options),
      steps_(design_, instance_, diagnostics),
      first_(design_, 0, instance_, diagnostics, options),
      extclks_(options.cameras.size()) {
  const Wiring& wiring = design_.wiring();
  for (const auto& [kind, message, where] : wiring.remarks) {
    diagnostics.report(kind, 0, message, {}, where);
  }
  others_.reserve(wiring.cameras.size());
  for (std::size_t i = 1; i < wiring.cameras.size(); ++i) {
    others_.emplace_back(design_, i, instance_, diagnostics, options);
  }
  if (!wiring.memories.empty()) {
    memories_.emplace(design_, instance_, diagnostics, options.seed,
                      [this](std::size_t camera) -> Tap& { return *own_port(camera).tap(); });
  }
  for (const Wiring::ClockInput& clock : wiring.clocks) {
    clocks_.push_back({instance_.port("vs_clock" + std::to_string(clocks_.size()))});
    start_clock(clocks_.back(), clock.frequency, false);
  }
  for (std::size_t i = 0; i < extclks_.size(); ++i) set_extclk(i, options.cameras[i].extclk);

  // Verilator sees no edge in a first value, and an asynchronous reset needs one.
  steps_.set_resets(false);
  const std::uint32_t control = instance_.first_eval(0);
  instance_.check_loaded_files();
  if (instance_.can_run_clocks()) instance_.describe_clocks(clock_info_.data());
  notice(first_, control);
  for (CameraPort& other : others_) notice(other, other.read_control());
  set_tracing(false);
  set_resets(true);
  for (std::size_t i = 0; i < extclks_.size(); ++i) {
    warn_of_lost_pull_ups(design_.file().cameras[i].pins, port(i).control(), diagnostics);
  }
}

Connection Board::connection(std::size_t camera) const {
  return design_.wiring().cameras[camera].connection;
}

void Board::set_extclk(std::size_t camera, Frequency frequency) {
  if (std::exchange(extclks_[camera], frequency) == frequency) return;
  for (std::size_t i = 0; i < clocks_.size(); ++i) {
    // Its edges rise on even numbers, as the sensor's do.
    if (design_.wiring().clocks[i].extclk_of == camera) start_clock(clocks_[i], frequency, false);
  }
  plan_events();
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

void Board::set_ready(std::size_t camera, const ReadyPattern& pattern) {
  const std::optional<Wiring::Tap>& tap = design_.wiring().cameras[camera].tap;
  if (!tap || !tap->has_ready) {
    throw InputError(pattern.where, "the design's output has no ready signal");
  }
  own_port(camera).tap()->set_ready(pattern);
}

void Board::run_steps() {
  while (steps_.go_on(now_, first_.control())) evaluate();
  instance_.set_in_reset(steps_.in_reset());
  if (memories_) memories_->set_in_reset(steps_.in_reset());
  for (std::size_t i = 0; i <= others_.size(); ++i) {
    if (Tap* tap = own_port(i).tap()) tap->set_in_reset(steps_.in_reset());
  }
  steps_due_ = false;
  news_ = true;
  plan_events();
}

void Board::set_tracing(bool on) {
  enter();
  const bool was_on = std::exchange(tracing_, on && instance_.can_trace());
  // The shortcuts are proved for one camera's pins alone.
  const bool plain = tracing_ || instance_.plain() || !others_.empty();
  watched_ = plain || first_.makes_clocks() || instance_.has_delays() || memories_;
  runs_in_design_ = !plain && instance_.can_run_clocks();
  eager_ = plain || design_.library().reacts_to_data();
  if (tracing_ && !was_on) instance_.dump_changes(now_);
}

void Board::plan_events() {
  next_event_ = std::min(next_delay_, steps_.deadline());
  for (const OwnClock& clock : clocks_) next_event_ = std::min(next_event_, clock.next);
}

void Board::notice(CameraPort& port, std::uint32_t control) {
  if ((control & abi::kEnded) != 0) instance_.throw_ending(now_);
  const std::uint32_t changed = port.notice(now_, control);
  if ((changed & kControlAxiDone) != 0) steps_due_ = true;
  if (port.notice_extclk() || changed != 0) news_ = true;
}

void Board::evaluate_watched() {
  first_.before_evaluation();
  for (CameraPort& other : others_) other.before_evaluation();
  if (memories_) memories_->before_evaluation(now_);
  const std::uint32_t control = instance_.eval(now_);
  if (tracing_) instance_.dump_changes(now_);
  const bool again = for_ports([&](CameraPort& port, std::size_t camera) {
    notice(port, camera == 0 ? control : port.read_control());
    return port.after_evaluation(now_);
  });
  if ((memories_ && memories_->after_evaluation(now_)) || again) evaluate();
  if (instance_.has_delays()) {
    next_delay_ = std::max(instance_.next_delay(), now_);
    plan_events();
  }
}

inline void Board::tick() {
  steps_due_ = steps_due_ || now_ >= steps_.deadline();
  tick_clocks(std::min(next_delay_, steps_.deadline()));
}

void Board::advance(Time time, const PinWord* pins) {
  now_ = time;
  const bool due = time == next_event_;
  if (due) tick();
  if (for_ports([&](CameraPort& port, std::size_t i) { return port.set_clocks(pins[i]); }) || due) {
    first_.before_edge(time);
    for (CameraPort& other : others_) other.before_edge(time);
    evaluate();
    if (for_ports([&](CameraPort& port, std::size_t) { return port.after_edge(time); })) evaluate();
  }
  if (for_ports([&](CameraPort& port, std::size_t i) { return port.set_data(pins[i], eager_); })) {
    evaluate();
  }
  if (steps_due_) run_steps();
}

std::int64_t Board::play_among_events(const SpanLevels& span, std::int64_t first,
                                      std::int64_t cycles, EdgeWalker& edges) {
  std::int64_t passed = 0;
  while (passed < 2 * cycles && !news_) {
    if (next_event_ < edges.time()) {
      // advance(), where no pin changes.
      now_ = next_event_;
      tick();
      first_.before_edge(now_);
      evaluate();
      if (first_.after_edge(now_)) evaluate();
      if (steps_due_) run_steps();
      continue;
    }
    const PinWord pins =
        passed % 2 == 0 ? span.launched(first + passed / 2) : first_.pins() ^ kPinPixclk;
    advance(next_event_ - edges.time() <= kSameEdge ? next_event_ : edges.time(), &pins);
    edges.next();
    ++passed;
  }
  return passed;
}

std::int64_t Board::play(const SpanLevels& span, std::int64_t first, std::int64_t cycles,
                         EdgeWalker& edges, ExtclkForecast& extclk) {
  if (can_run_in_design()) return play_in_design(span, first, cycles, edges, extclk);
  // Each edge of its EXTCLK is news.
  if (connection(0).drives_extclk) return 0;
  if (next_event_ != kNever || watched_) return play_among_events(span, first, cycles, edges);

  std::int64_t passed = 0;
  while (passed < 2 * cycles && !news_) {
    // The first launch may change any pin, and a burst begins with a falling edge.
    if (passed == 0 || (first_.pins() & kPinPixclk) == 0) {
      const PinWord pins =
          passed % 2 == 0 ? span.launched(first + passed / 2) : first_.pins() ^ kPinPixclk;
      advance(edges.time(), &pins);
      edges.next();
      ++passed;
    } else {
      passed += play_burst(span.row != nullptr ? span.row + first + (passed + 1) / 2 : nullptr,
                           std::min<std::int64_t>(2 * cycles - passed, 2 * kLongestBurst),
                           (span.at_launch & kPinPixclk) != 0, edges);
    }
  }
  if (steps_due_) run_steps();
  return passed;
}

int Board::play_burst(const std::uint16_t* dout, int count, bool launch_level, EdgeWalker& edges) {
  std::array<Time, 2 * kLongestBurst> times;
  EdgeWalker ahead = edges;
  for (int i = 0; i < count; ++i, ahead.next()) times[i] = ahead.time();
  abi::Burst burst;
  burst.times = times.data();
  burst.edges = count;
  burst.dout = dout;
  first_.play_burst(instance_, burst, launch_level);

  if (burst.passed == count) {
    edges = ahead;
  } else {
    for (int i = 0; i < burst.passed; ++i) edges.next();
  }
  now_ = times[burst.passed - 1];
  notice(first_, burst.control);
  return burst.passed;
}

void Board::set_bus(std::size_t camera, bool scl, bool sda) {
  if (!own_port(camera).set_bus(scl, sda)) return;
  evaluate();
  own_port(camera).show_bus(now_);
}

void Board::flush(std::size_t camera) {
  if (Tap* tap = own_port(camera).tap()) tap->flush();
}

}  // namespace vsensor

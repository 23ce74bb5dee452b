#include "testbenches/stress/runner.h"

#include <algorithm>
#include <array>

#include "testbenches/simulation/simulation.h"
#include "testbenches/stress/corners.h"

namespace vsensor {
namespace {

constexpr Time kI2cBit = 2'500 * kNanosecond;
// Longer than a row of any part after reset, by when a frame that a restart cuts has ended.
constexpr Time kCutTime = 200 * kMicrosecond;

// How long a register write takes on the scenario's bus, in pixel clocks.
double register_write_clocks(const Part& part, double pixclk_hz) {
  return to_seconds((9 * (3 + part.address_bytes) + 2) * kI2cBit) * pixclk_hz;
}

// The figures of a MeasuredFrame that aim an event.
struct FrameFigures {
  int width = 0;
  int height = 0;
  double pixclk_hz = 0;
  std::int64_t lead_clocks = 0;
  std::int64_t line_clocks = 0;
  std::int64_t fv_clocks = 0;
  std::int64_t planned_fv_clocks = 0;
  std::int64_t period_clocks = 0;
  bool complete = false;
};

std::vector<FrameFigures> frame_figures_of(const ScriptResult& seen) {
  std::vector<FrameFigures> figures;
  figures.reserve(seen.frames.size());
  for (const MeasuredFrame& frame : seen.frames) {
    figures.push_back({frame.width, frame.height, frame.pixclk_hz, frame.lead_clocks,
                       frame.line_clocks, frame.fv_clocks, frame.info.fv_clocks,
                       frame.period_clocks.value_or(frame.fv_clocks), frame.complete});
  }
  return figures;
}

// No more than max_stall words arrive during the stalls of a line of `width` pixels. A line that is
// n periods long touches n + 1 of them.
ReadyPattern ready_pattern(StressCase::Stalls stalls, int width, const StressLimits& limits,
                           double pixclk_hz) {
  if (stalls == StressCase::Stalls::random) return {0.5};
  const int words = (width + limits.pixels_per_word - 1) / limits.pixels_per_word;
  const int stall = stalls == StressCase::Stalls::one_word ? 1 : limits.max_stall / 2;
  const int periods = std::max(limits.max_stall / stall - 1, 1);
  const int period = std::max((words + periods - 1) / periods, 2 * stall);
  const double word_time = limits.pixels_per_word / pixclk_hz * kSecond;
  return {1, static_cast<Time>(stall * word_time), static_cast<Time>(period * word_time) + 1};
}

}  // namespace

StressScript StressRunner::script(const StressCase& stress_case, std::int64_t event_delay,
                                  bool design_steps) const {
  using Event = StressCase::Event;
  using Step = ScriptStep;
  const Part& part = space_.part();
  const Driver& driver = *part.driver;
  const StressLimits& limits = space_.limits();
  const Event event = stress_case.event;
  const bool stalls = stress_case.stalls != StressCase::Stalls::none;
  // Time in the blanking to make up for the stalls, which go on there too.
  const int drain_clocks = stalls ? 2 * limits.max_stall * limits.pixels_per_word : 0;

  Mode mode = space_
                  .complete(stress_case.mode, stress_case.extra_clocks + drain_clocks,
                            stress_case.extra_rows)
                  .value();
  mode.invert_pixclk = mode.invert_pixclk || setup_.inverts_pixclk;
  Mode first_mode = mode;
  if (event == Event::size_change) {
    Mode earlier = stress_case.earlier;
    earlier.continuous_line_valid = mode.continuous_line_valid;
    earlier.invert_pixclk = mode.invert_pixclk;
    first_mode =
        with_time_to_change(earlier, mode, stalls ? stress_case.extra_clocks + drain_clocks : 0);
  }

  StressScript script = script_until_set_up(snapshot_.design(), part, setup_);
  script.title = describe(stress_case);
  const auto add = [&](auto... steps) { (script.steps.emplace_back(std::move(steps)), ...); };
  const auto end_shared_steps = [&] {
    script.shared_steps = script.steps.size();
    if (script.chart == Chart::tiles) return;
    constexpr std::array kCharts{Chart::codes, Chart::all_zeros, Chart::all_ones,
                                 Chart::walking_bits};
    add(Step::scene(kCharts.at(static_cast<std::size_t>(stress_case.data)),
                    stress_case.seed % 1'000'000'007));
  };
  const auto program = [&](const WriteList& writes) {
    add(Step::write(part, writes), Step::wait(kCutTime), Step::wait_frames(1));
  };
  const bool resets = design_steps && setup_.features.can_reset;
  // Held in reset, the design is spared the part's power-up frames, which may be over its limits.
  const auto start_sensor = [&](const Mode& with) {
    if (resets) add(Step::design_reset(true));
    program(setup_.clock ? driver.start(*setup_.clock, with) : driver.change(with));
  };
  const auto start_design = [&] {
    if (resets) add(Step::design_reset(false));
    // The design need not count the frame in which its reset ends.
    const int cut_frames = event == Event::reset_in_frame ? 1 : 0;
    // A capture would wait for these by itself, but the event must come after them.
    if (setup_.skip_frames > 0) add(Step::wait_frames(setup_.skip_frames + cut_frames));
    if (setup_.start_up_frames == 0) return;
    add(Step::wait_at_least(setup_.start_up_time),
        Step::wait_frames(setup_.start_up_frames + cut_frames));
  };

  if (stress_case.set_while_running) {
    Mode plain = plain_case(space_, 1).mode;
    plain.invert_pixclk = setup_.inverts_pixclk;
    start_sensor(with_time_to_change(plain, plain, StressCase::kDefaultExtraClocks));
    start_design();
    add(Step::wait_frames(1));
    end_shared_steps();
    program(driver.change(first_mode));
  } else {
    end_shared_steps();
    start_sensor(first_mode);
  }
  if (design_steps && stalls) {
    add(Step::ready(ready_pattern(stress_case.stalls, std::max(mode.width, first_mode.width),
                                  limits, setup_.pixclk_hz)));
  }
  if (event == Event::reset_in_frame) add(Step::wait_clocks(event_delay));
  if (!stress_case.set_while_running) start_design();
  if (event != Event::first_frame && event != Event::reset_in_frame) add(Step::wait_frames(1));
  // A design that is late with the last frame of the old size may give it the new one.
  if (event == Event::size_change) add(Step::capture(1), Step::write(part, driver.change(mode)));
  if (event == Event::restart)
    add(Step::wait_clocks(event_delay), Step::write(part, driver.restart(mode)));
  add(Step::capture(stress_case.frames));
  return script;
}

Mode StressRunner::with_time_to_change(const Mode& from, const Mode& to, int extra_clocks) const {
  const Part& part = space_.part();
  const double clocks =
      static_cast<double>(part.driver->change(space_.complete(to).value()).size() + 1) *
      register_write_clocks(part, setup_.pixclk_hz);
  const auto line = static_cast<double>(space_.complete(from).value().line_clocks);
  return space_.complete(from, extra_clocks, static_cast<int>(clocks / line) + 1).value();
}

// Finds the wait that puts the event on the chosen pixel, by measuring the pins.
std::int64_t StressRunner::find_event_delay(const StressCase& stress_case) const {
  using Event = StressCase::Event;
  if (stress_case.event != Event::restart && stress_case.event != Event::reset_in_frame) return 0;
  const auto frames_with = [&](std::int64_t delay) {
    StressScript trial = script(stress_case, delay, false);
    // Waiting for the design's output would add frames after the captured ones.
    trial.steps.push_back({"", [](Camera&) { throw EndOfRun{}; }});
    return setup_.controls_sensor ? snapshot_.run(trial, frame_figures_of)
                                  : frame_figures_of(run_script(trial, setup_.extclk));
  };
  std::vector<FrameFigures> frames = frames_with(0);
  if (frames.empty()) return 0;
  const FrameFigures whole = frames.back();
  // The place keeps the parity of its hundredths. The last row is spared, so that a design has no
  // less time from its reset to the next frame than it has after a release in the blanking.
  const auto place = [](int size, int hundredths) {
    return std::min((size * hundredths / 100 & ~1) | (hundredths & 1), size - 1);
  };
  const int row = place(std::max(whole.height - 1, 1), stress_case.event_row);
  const std::int64_t target =
      whole.lead_clocks + row * whole.line_clocks + place(whole.width, stress_case.event_column);
  const std::int64_t period = whole.period_clocks;
  std::int64_t delay = period - whole.fv_clocks + target;
  if (stress_case.event != Event::restart) return delay;

  // A write acts shortly before its end. Aim at the middle of the frame first, and see where it
  // cuts.
  const auto in_period = [period](std::int64_t clocks) {
    return (clocks % period + period) % period;
  };
  const double write = register_write_clocks(space_.part(), whole.pixclk_hz);
  delay = in_period(delay - target + whole.fv_clocks / 2 - static_cast<std::int64_t>(write));
  frames = frames_with(delay);
  const auto cut = std::find_if(frames.rbegin(), frames.rend(),
                                [](const FrameFigures& frame) { return !frame.complete; });
  if (cut == frames.rend() || cut->planned_fv_clocks != whole.planned_fv_clocks) return delay;
  delay = in_period(delay + target - cut->fv_clocks);

  // A part that finishes its row before it restarts has now been hit a row early.
  frames = frames_with(delay);
  if (frames.size() <= static_cast<std::size_t>(stress_case.frames)) return delay;
  const FrameFigures& before = frames.end()[-1 - stress_case.frames];
  return before.complete || before.height <= row ? delay + whole.line_clocks : delay;
}

StressScript StressRunner::script(const StressCase& stress_case) const {
  return script(stress_case, find_event_delay(stress_case), true);
}

StressCase StressRunner::sharing_start_up(StressCase stress_case) const {
  using Event = StressCase::Event;
  // A running design would see a glitch as its clock is inverted.
  stress_case.set_while_running = setup_.shares_start_up && !stress_case.mode.invert_pixclk &&
                                  stress_case.event != Event::first_frame &&
                                  stress_case.event != Event::reset_in_frame;
  return stress_case;
}

}  // namespace vsensor

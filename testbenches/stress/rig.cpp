#include "testbenches/stress/rig.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/units.h"
#include "pixelpipe/output/pgm.h"
#include "testbenches/bench/bench.h"
#include "testbenches/stress/corners.h"

namespace vsensor {
namespace {

// A design's controller has finished once the bus has been quiet for this long.
constexpr Time kQuietBus = 100 * kMillisecond;
constexpr Time kUsualSetUpLimit = 2 * kSecond;

std::string waiting_steps(Time time) { return fmt::format("steps:\n  - wait: {}ps\n", time); }

// Whether the first frame never came, and nothing else has gone wrong.
bool starts_late(const RunResult& result) {
  return result.rtl && result.rtl->first_mismatch && result.rtl->first_mismatch->frame == 0 &&
         (result.rtl->fault == "no-output" || result.rtl->fault == "frame-dropped");
}

constexpr const char* kUsualStart = "steps:\n  - start_up:\n  - capture: 1\n";

class LastFrameSpan : public SpanObserver {
 public:
  explicit LastFrameSpan(Span& last) : last_(last) {}
  void observe(const Span& span) override {
    if (span.frame_valid) last_ = span;
  }

 private:
  Span& last_;
};

}  // namespace

StressRig::StressRig(const Design& design, const ModeSpace& space, bool strict)
    : design_(design),
      space_(space),
      file_(std::make_shared<DesignFile>(design.file())),
      extclk_(space.part().default_extclk) {
  if (design.is_i2c_controller() && await_controller()) {
    adopt_clock();
  } else {
    if (is_steered()) await_power();
    choose_clock();
  }
  setup_.can_reset = !file_->resets.empty() && !is_steered();
  find_settling();
  setup_.strict = strict;
}

bool StressRig::is_steered() const {
  return design_.is_i2c_controller() || design_.drives_extclk() || design_.drives_input(kResetBar);
}

bool StressRig::await_controller() {
  const Time limit = file_->timeout.value_or(kUsualSetUpLimit) + kQuietBus;
  for (Time window = kQuietBus * 5 / 4;; window = std::min(window * 3, limit)) {
    const RunResult result = rehearse(waiting_steps(window), true).result;
    const Time last = result.bus_log.empty() ? 0 : result.bus_log.back().time;
    setup_.set_up_time = last + kMillisecond;
    // A design that fails already will fail its first run too, which then tells the user.
    if (!result.passed()) return true;
    const bool logged = result.bus_transfers == static_cast<std::int64_t>(result.bus_log.size());
    if (logged && result.bus_transfers > 0 && last + kQuietBus <= window) return true;
    if (window < limit && logged) continue;
    if (result.bus_transfers == 0) return false;
    throw InputError({file_->path.string()},
                     fmt::format("the design is still using the I2C bus after {}, so stress cannot "
                                 "program the sensor; leave sclk and sdata out of `pins`, or raise "
                                 "`timeout`",
                                 format_duration(last)));
  }
}

// A read waits until the design has given the sensor a clock and let it out of reset.
void StressRig::await_power() {
  const int address = space_.part().registers.all().front().address;
  const RunResult result = rehearse(fmt::format("steps:\n  - read: {}\n", address), true).result;
  setup_.set_up_time = result.simulated;
  if (!result.extclk.stopped()) extclk_ = result.extclk;
}

// The pixel clock is part of the wiring, so it stays as the design has programmed it.
void StressRig::adopt_clock() {
  if (space_.limits().invert_pixclk) {
    throw InputError(space_.limits().where,
                     "invert_pixclk cannot be tried on a design that programs the sensor itself");
  }
  const Span usual = rehearse(kUsualStart, false).last;
  const Span own =
      rehearse(waiting_steps(setup_.set_up_time) + "  - wait: {frames: 1}\n", true).last;
  setup_.pixclk_hz = (own.pixclk_runs() ? own : usual).clock.frequency.hertz();
  setup_.inverts_pixclk = own.pixclk_runs() && own.pixclk != usual.pixclk;
  if (setup_.pixclk_hz > space_.limits().max_pixclk_hz + 1) {
    throw InputError(space_.limits().where,
                     fmt::format("the design itself sets a pixel clock of {}, over max_pixclk",
                                 format_frequency(setup_.pixclk_hz)));
  }
}

// The part's usual pixel clock, or the fastest that the limits allow.
void StressRig::choose_clock() {
  const Part& part = space_.part();
  const double most = std::min(rehearse(kUsualStart, false).last.clock.frequency.hertz(),
                               space_.limits().max_pixclk_hz);
  for (const ClockSetting& clock : part.driver->clocks(extclk_)) {
    const double hertz = clock.pixclk.hertz();
    if (hertz <= most + 1 && (!setup_.clock || hertz > setup_.clock->pixclk.hertz())) {
      setup_.clock = clock;
    }
  }
  if (!setup_.clock) {
    throw InputError(
        space_.limits().where,
        fmt::format("from an EXTCLK of {}, the {} has no legal pixel clock within the limits",
                    format_frequency(extclk_.hertz()), part.name));
  }
  setup_.pixclk_hz = setup_.clock->pixclk.hertz();
}

// Many designs pass over their first frames on purpose, or take a while to start.
void StressRig::find_settling() {
  StressCase probe = plain_case(space_, 1);
  probe.event = StressCase::Event::first_frame;
  probe.data = StressCase::Data::noise;
  probe.extra_clocks = probe.extra_rows = 0;
  if (!starts_late(run(probe))) return;
  const Mode mode = space_.complete(probe.mode).value();
  const auto period = static_cast<Time>(static_cast<double>(mode.line_clocks * mode.frame_lines) *
                                        kSecond / setup_.pixclk_hz);
  const Time longest = file_->timeout.value_or(kSecond);
  for (const auto& [frames, time] : {std::pair{1, period},
                                     {2, 2 * period},
                                     {16, 16 * period},
                                     {16, 100 * kMillisecond},
                                     {16, longest}}) {
    // Frames of other sizes take other times, so runs wait for both.
    setup_.settle_frames = frames;
    setup_.settle_time = time > 16 * period ? time : 0;
    const RunResult result = run(probe);
    // A design that also drops the next frame is not merely starting.
    if (starts_late(result) || (result.rtl && result.rtl->fault == "frame-dropped")) continue;
    setup_.settle_time = time;
    warning_ = fmt::format(
        "the design puts out nothing at first after its reset, so each run gives it {} and {} more "
        "frame{} to start",
        format_duration(time), frames, frames == 1 ? "" : "s");
    return;
  }
  setup_.settle_frames = 0;
  setup_.settle_time = 0;
}

StressRig::Rehearsal StressRig::rehearse(const std::string& steps, bool with_design) const {
  ScenarioRequest request;
  request.text = steps;
  request.sensor = space_.part().name;
  RunOptions options;
  options.pixels = false;
  options.quiet_design = true;
  if (with_design) {
    request.design = file_;
    options.design = &design_;
  } else {
    request.extclk = extclk_;
  }
  Rehearsal seen;
  FrameMeter meter;
  meter.on_end = [&](MeasuredFrame& frame) { seen.frames.push_back(frame); };
  LastFrameSpan last(seen.last);
  Scenario scenario = load_scenario(request);
  const auto watch = [&](Bench& bench) {
    bench.sensor().add_observer(meter);
    bench.sensor().add_observer(last);
  };
  scenario.steps.insert(scenario.steps.begin(), {{}, watch});
  seen.result = run_scenario(scenario, options);
  return seen;
}

// Finds the wait that puts the event on the chosen pixel, by measuring the pins.
void StressRig::aim_event(const StressCase& stress_case, StressScript& script) {
  using Event = StressCase::Event;
  if (stress_case.event != Event::restart && stress_case.event != Event::reset_in_frame) return;
  std::vector<MeasuredFrame> frames = rehearse(script.steps(false), is_steered()).frames;
  if (frames.empty()) return;
  const MeasuredFrame whole = frames.back();
  // The place keeps the parity of its hundredths. The last row is spared, so that a design has no
  // less time from its reset to the next frame than it has after a release in the blanking.
  const auto place = [](int size, int hundredths) {
    return std::min((size * hundredths / 100 & ~1) | (hundredths & 1), size - 1);
  };
  const int row = place(whole.height - 1, stress_case.event_row);
  const std::int64_t target =
      whole.lead_clocks + row * whole.line_clocks + place(whole.width, stress_case.event_column);
  const std::int64_t period = whole.period_clocks.value_or(whole.fv_clocks);
  std::int64_t delay = period - whole.fv_clocks + target;
  script.set_event_delay(delay);
  if (stress_case.event != Event::restart) return;

  // A write acts shortly before its end. Aim at the middle of the frame first, and see where it
  // cuts.
  const auto in_period = [period](std::int64_t clocks) {
    return (clocks % period + period) % period;
  };
  const double write = to_seconds(register_write_time(space_.part())) * whole.pixclk_hz;
  delay = in_period(delay - target + whole.fv_clocks / 2 - static_cast<std::int64_t>(write));
  script.set_event_delay(delay);
  frames = rehearse(script.steps(false), is_steered()).frames;
  const auto cut = std::find_if(frames.rbegin(), frames.rend(),
                                [](const MeasuredFrame& frame) { return !frame.complete; });
  if (cut == frames.rend() || cut->info.fv_clocks != whole.info.fv_clocks) return;
  delay = in_period(delay + target - cut->fv_clocks);
  script.set_event_delay(delay);

  // A part that finishes its row before it restarts has now been hit a row early.
  frames = rehearse(script.steps(false), is_steered()).frames;
  if (frames.size() <= static_cast<std::size_t>(stress_case.frames)) return;
  const MeasuredFrame& before = frames.end()[-1 - stress_case.frames];
  if (before.complete || before.height <= row) script.set_event_delay(delay + whole.line_clocks);
}

std::filesystem::path StressRig::save(const StressCase& stress_case,
                                      const std::filesystem::path& stem,
                                      const std::string& design_file) {
  StressScript script(space_, setup_, stress_case);
  aim_event(stress_case, script);
  const std::filesystem::path picture = stem.string() + ".pgm";
  const std::optional<StressPattern> pattern = script.pattern();
  if (pattern) {
    write_pgm(picture, {pattern->samples.data(), pattern->area.width, pattern->area.height,
                        space_.part().array.bits});
  }
  std::filesystem::path file = stem.string() + ".yaml";
  write_file(file, script.text(design_file, picture.filename().string(),
                               pattern ? pattern->area : Rect{}));
  return file;
}

RunResult StressRig::run(const StressCase& stress_case) {
  ScenarioRequest request;
  request.file = save(stress_case, scratch_.path() / "run", "unused");
  request.design = file_;
  RunOptions options;
  options.design = &design_;
  options.quiet_design = true;
  RunResult result = run_scenario(load_scenario(request), options);
  clocks_ += to_seconds(result.simulated) * setup_.pixclk_hz;
  return result;
}

}  // namespace vsensor

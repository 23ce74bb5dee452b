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

}  // namespace

StressRig::StressRig(const Design& design, const ModeSpace& space, bool strict)
    : design_(design), space_(space), file_(std::make_shared<DesignFile>(design.file())) {
  setup_.starts_sensor = design.is_i2c_controller();
  if (setup_.starts_sensor) {
    await_controller();
  } else if (is_steered()) {
    await_power();
  }
  setup_.can_reset = !file_->resets.empty() && !is_steered();
  choose_clock();
  find_settling();
  setup_.strict = strict;
}

bool StressRig::is_steered() const {
  return design_.is_i2c_controller() || design_.drives_extclk() || design_.drives_input(kResetBar);
}

void StressRig::await_controller() {
  const Time limit = file_->timeout.value_or(kUsualSetUpLimit) + kQuietBus;
  for (Time window = kQuietBus * 5 / 4;; window = std::min(window * 3, limit)) {
    const RunResult result = rehearse(waiting_steps(window));
    const Time last = result.bus_log.empty() ? 0 : result.bus_log.back().time;
    setup_.set_up_time = last + kMillisecond;
    // A design that fails already will fail its first run too, which then tells the user.
    if (!result.passed()) return;
    const bool logged = result.bus_transfers == static_cast<std::int64_t>(result.bus_log.size());
    if (logged && result.bus_transfers > 0 && last + kQuietBus <= window) return;
    if (window < limit && logged) continue;
    if (result.bus_transfers == 0) {
      setup_.starts_sensor = false;
      return;
    }
    throw InputError({file_->path.string()},
                     fmt::format("the design is still using the I2C bus after {}, so stress cannot "
                                 "program the sensor; leave sclk and sdata out of `pins`, or raise "
                                 "`timeout`",
                                 format_duration(last)));
  }
}

// A read waits until the design has given the sensor a clock and let it out of reset.
void StressRig::await_power() {
  setup_.set_up_time = rehearse(fmt::format("steps:\n  - read: {}\n",
                                            space_.part().registers.all().front().address))
                           .simulated;
}

// The part's usual pixel clock, or the fastest that the limits allow.
void StressRig::choose_clock() {
  std::vector<MeasuredFrame> frames;
  rehearse(waiting_steps(setup_.set_up_time) + "  - start_up:\n  - capture: 1\n", &frames);
  const Part& part = space_.part();
  setup_.pixclk_hz = frames.empty() ? part.usual_extclk.hertz() : frames.back().pixclk_hz;
  if (design_.is_i2c_controller() || design_.drives_extclk()) return;

  const double most = std::min(setup_.pixclk_hz, space_.limits().max_pixclk_hz);
  for (const ClockSetting& clock : part.driver->clocks(part.usual_extclk)) {
    const double hertz = clock.pixclk.hertz();
    if (hertz <= most + 1 && (!setup_.clock || hertz > setup_.clock->pixclk.hertz())) {
      setup_.clock = clock;
    }
  }
  if (!setup_.clock) {
    throw InputError(space_.limits().where,
                     fmt::format("the {} has no pixel clock as slow as max_pixclk", part.name));
  }
  setup_.pixclk_hz = setup_.clock->pixclk.hertz();
}

// Many designs pass over their first frames on purpose, or take a while to start.
void StressRig::find_settling() {
  StressCase probe = plain_case(space_, 1);
  probe.event = StressCase::Event::first_frame;
  probe.data = StressCase::Data::picture;
  probe.extra_clocks = probe.extra_rows = 0;
  if (!starts_late(run(probe))) return;
  const Mode mode = space_.complete(probe.mode).value();
  const auto period = static_cast<Time>(static_cast<double>(mode.line_clocks * mode.frame_lines) *
                                        kSecond / setup_.pixclk_hz);
  const Time longest = file_->timeout.value_or(kSecond);
  for (const auto& [frames, time] : {std::pair{1, period}, {2, 2 * period}, {16, 16 * period},
                                     {16, 100 * kMillisecond}, {16, longest}}) {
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

RunResult StressRig::rehearse(const std::string& steps, std::vector<MeasuredFrame>* frames) {
  ScenarioRequest request;
  request.text = steps;
  request.sensor = space_.part().name;
  RunOptions options;
  options.pixels = false;
  if (is_steered()) {
    request.design = file_;
    options.design = &design_;
  }
  Scenario scenario = load_scenario(request);
  FrameMeter meter;
  if (frames != nullptr) meter.on_end = [&](MeasuredFrame& frame) { frames->push_back(frame); };
  scenario.steps.insert(scenario.steps.begin(),
                        {{}, [&](Bench& bench) { bench.sensor().add_observer(meter); }});
  return run_scenario(scenario, options);
}

// Finds the wait that puts the event on the chosen pixel, by measuring the pins.
void StressRig::aim_event(const StressCase& stress_case, StressScript& script) {
  using Event = StressCase::Event;
  if (stress_case.event != Event::restart && stress_case.event != Event::reset_in_frame) return;
  std::vector<MeasuredFrame> frames;
  rehearse(script.steps(false), &frames);
  if (frames.empty()) return;
  const MeasuredFrame whole = frames.back();
  // The place keeps the parity of its hundredths. The last row is spared, so that a design has no
  // less time from its reset to the next frame than it has after a release in the blanking.
  const auto place = [](int size, int hundredths) {
    return std::min((size * hundredths / 100 & ~1) | (hundredths & 1), size - 1);
  };
  const std::int64_t target = whole.lead_clocks +
                              place(whole.height - 1, stress_case.event_row) * whole.line_clocks +
                              place(whole.width, stress_case.event_column);
  const std::int64_t period = whole.period_clocks.value_or(whole.fv_clocks);
  std::int64_t delay = period - whole.fv_clocks + target;
  script.set_event_delay(delay);
  if (stress_case.event != Event::restart) return;

  // A write acts shortly before its end. Aim at the middle of the frame first, and see where it cuts.
  const auto in_period = [period](std::int64_t clocks) { return (clocks % period + period) % period; };
  const double write = to_seconds(register_write_time(space_.part())) * whole.pixclk_hz;
  delay = in_period(delay - target + whole.fv_clocks / 2 - static_cast<std::int64_t>(write));
  script.set_event_delay(delay);
  frames.clear();
  rehearse(script.steps(false), &frames);
  const auto cut = std::find_if(frames.rbegin(), frames.rend(),
                                [](const MeasuredFrame& frame) { return !frame.complete; });
  if (cut != frames.rend() && cut->info.fv_clocks == whole.info.fv_clocks) {
    script.set_event_delay(in_period(delay + target - cut->fv_clocks));
  }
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
  write_file(file,
             script.text(design_file, picture.filename().string(), pattern ? pattern->area : Rect{}));
  return file;
}

RunResult StressRig::run(const StressCase& stress_case) {
  ScenarioRequest request;
  request.file = save(stress_case, scratch_.path() / "run", "unused");
  request.design = file_;
  RunOptions options;
  options.design = &design_;
  RunResult result = run_scenario(load_scenario(request), options);
  clocks_ += to_seconds(result.simulated) * setup_.pixclk_hz;
  return result;
}

}  // namespace vsensor

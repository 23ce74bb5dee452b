#include "testbenches/stress/setup.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/units.h"
#include "rtl_cosim/build/wiring.h"
#include "testbenches/simulation/simulation.h"
#include "testbenches/stress/corners.h"
#include "testbenches/stress/runner.h"

namespace vsensor {
namespace {

// A design's controller has finished once the bus has been quiet for this long.
constexpr Time kQuietBus = 100 * kMillisecond;
constexpr Time kDefaultSetUpLimit = 2 * kSecond;
// A design may put out nothing for the longer of these.
constexpr Time kDefaultStartUpLimit = kSecond;
constexpr int kStartUpFrameLimit = 256;
constexpr int kMaxProbeFrames = 100'000;
// From these on, runs share the start-up. A plain run takes about five frames and 100,000 clocks.
constexpr double kLongStartUpClocks = 1e6;
constexpr int kLongStartUpFrames = 10;

struct BusUse {
  bool passed = false;
  std::int64_t transfers = 0;
  bool quiet = false;
  Time powered_up = 0;
  Time last_transfer = 0;
};

bool has_whole_bus_log(const CameraResult& result) {
  return result.bus_transfers == static_cast<std::int64_t>(result.bus_log.size());
}

// Until the bus has been used and is quiet again, the design has failed, or `limit` has passed.
void await_quiet_bus(Camera& camera, Time limit) {
  const Time end = camera.now() + limit;
  const CameraResult& seen = camera.result();
  for (Time until = kQuietBus * 5 / 4;;) {
    camera.wait(until - camera.now());
    const Time since = seen.bus_log.empty() ? camera.now() : seen.bus_log.back().time;
    until = std::min(since + kQuietBus, end);
    const bool failed = !camera.simulation().log().failures(Severity::error).empty();
    if (until <= camera.now() || failed || !has_whole_bus_log(seen)) return;
  }
}

BusUse bus_use_of(const ScriptResult& seen) {
  const RunResult& result = seen.result;
  const Time last = result.bus_log.empty() ? 0 : result.bus_log.back().time;
  const bool quiet = has_whole_bus_log(result) && last + kQuietBus <= result.simulated;
  return {result.passed(), result.bus_transfers, quiet, seen.shared_until, last};
}

// Captures two frames, and more, up to `limit`, until the design has put one out.
void capture_until_output(Camera& camera, int limit) {
  const Score& score = camera.checker()->scoreboard().score();
  for (int frames = 0; frames < limit && (frames < 2 || score.frames == 0); ++frames) {
    camera.simulation().wait_frames({1, true}, {&camera});
  }
}

// Whether the first wrong frame is one that never came.
bool lost_a_frame(const ScriptResult& seen) {
  const std::optional<RtlResult>& rtl = seen.result.rtl;
  return rtl && (rtl->fault() == "no-output" || rtl->fault() == "frame-dropped");
}

// Nothing if the design never began.
std::optional<int> frames_skipped(const ScriptResult& seen) {
  const RunResult& result = seen.result;
  if (!lost_a_frame(seen) || result.rtl->first_mismatch->frame != 0) return 0;
  if (result.rtl->frames == 0) return std::nullopt;
  return static_cast<int>(static_cast<std::int64_t>(result.frames.size()) - result.rtl->frames);
}

struct PixelClock {
  bool runs = false;
  double hertz = 0;
  Pixclk polarity{};
};

PixelClock pixel_clock_of(const ScriptResult& seen) {
  const Span& span = seen.last_span;
  return {span.pixclk_runs(), span.clock.frequency.hertz(), span.pixclk};
}

class SetupProbe {
 public:
  SetupProbe(Snapshot& snapshot, const ModeSpace& space)
      : snapshot_(snapshot), design_(snapshot.design()), space_(space), part_(space.part()) {}

  StressSetup measure(const std::vector<std::string>& part_options, std::uint64_t seed) {
    setup_.part_options = part_options;
    setup_.seed = seed;
    setup_.extclk = part_.default_extclk;
    const auto& wired = design_.connection(0);
    setup_.controls_sensor =
        wired.drives_scl || wired.drives_extclk || (wired.drives_inputs >> kResetBar & 1) != 0;
    setup_.features.can_reset = !design_.file().resets.empty() && !setup_.controls_sensor;
    setup_.features.has_ready =
        design_.wiring().cameras[0].tap && design_.wiring().cameras[0].tap->has_ready;
    snapshot_.take(after_power_up({}));
    const bool programs_sensor = wired.drives_scl && await_controller();
    if (setup_.controls_sensor && !programs_sensor) await_power();
    snapshot_.take(script_until_set_up(design_, part_, setup_));
    if (programs_sensor) {
      adopt_clock();
    } else {
      choose_clock();
    }
    const std::optional<OutputTap>& output = design_.file().cameras[0].output;
    setup_.skip_frames = output ? output->skip_frames : 0;
    measure_start_up();
    setup_.shares_start_up = space_.limits().size_changes && has_long_start_up();
    return setup_;
  }

 private:
  using Step = ScriptStep;

  StressScript after_power_up(std::vector<Step> steps) const {
    StressScript script = script_until_set_up(design_, part_, setup_);
    script.steps = std::move(steps);
    script.shared_steps = 0;
    return script;
  }

  // Returns whether the design uses the bus at all.
  bool await_controller() {
    const Time limit = design_.file().timeout.value_or(kDefaultSetUpLimit) + kQuietBus;
    const Step await{"", [limit](Camera& camera) { await_quiet_bus(camera, limit); }};
    const BusUse use = snapshot_.run(after_power_up({await}), bus_use_of);
    setup_.set_up_time = std::max<Time>(use.last_transfer + kMillisecond - use.powered_up, 0);
    // A design that fails already will fail its first run too, which then tells the user.
    if (!use.passed) return true;
    if (use.transfers == 0 || use.quiet) return use.transfers > 0;
    throw InputError({design_.file().path.string()},
                     fmt::format("the design is still using the I2C bus after {}, so stress cannot "
                                 "program the sensor; leave sclk and sdata out of `pins`, or raise "
                                 "`timeout`",
                                 format_duration(use.last_transfer)));
  }

  // A read waits until the design has given the sensor a clock and let it out of reset.
  void await_power() {
    struct Power {
      Time delay = 0;
      Frequency extclk;
    };
    const Step read = Step::read(part_.registers.all().front().address);
    const Power power = snapshot_.run(after_power_up({read}), [](const ScriptResult& seen) {
      return Power{seen.result.simulated - seen.shared_until, seen.result.extclk};
    });
    setup_.set_up_time = power.delay;
    if (!power.extclk.stopped()) setup_.extclk = power.extclk;
  }

  // From the part's own start-up sequence.
  PixelClock default_clock() const {
    return pixel_clock_of(
        run_script(after_power_up({Step::start_up(), Step::capture(1)}), setup_.extclk));
  }

  // The pixel clock is part of the wiring, so it stays as the design has programmed it.
  void adopt_clock() {
    const StressLimits& limits = space_.limits();
    if (limits.invert_pixclk) {
      throw InputError(limits.where,
                       "invert_pixclk cannot be tried on a design that programs the sensor itself");
    }
    const PixelClock standard = default_clock();
    StressScript one_frame = script_until_set_up(design_, part_, setup_);
    one_frame.steps.push_back(Step::wait_frames(1));
    const PixelClock own = snapshot_.run(one_frame, pixel_clock_of);
    setup_.pixclk_hz = (own.runs ? own : standard).hertz;
    setup_.inverts_pixclk = own.runs && own.polarity != standard.polarity;
    if (setup_.pixclk_hz > limits.max_pixclk_hz + 1) {
      throw InputError(limits.where,
                       fmt::format("the design itself sets a pixel clock of {}, over max_pixclk",
                                   format_frequency(setup_.pixclk_hz)));
    }
  }

  // The part's default pixel clock, or the fastest that the limits allow.
  void choose_clock() {
    const double max_hz = std::min(default_clock().hertz, space_.limits().max_pixclk_hz);
    for (const ClockSetting& clock : part_.driver->clocks(setup_.extclk)) {
      const double hertz = clock.pixclk.hertz();
      if (hertz <= max_hz + 1 && (!setup_.clock || hertz > setup_.clock->pixclk.hertz())) {
        setup_.clock = clock;
      }
    }
    if (!setup_.clock) {
      throw InputError(
          space_.limits().where,
          fmt::format("from an EXTCLK of {}, the {} has no legal pixel clock within the limits",
                      format_frequency(setup_.extclk.hertz()), part_.name));
    }
    setup_.pixclk_hz = setup_.clock->pixclk.hertz();
  }

  // How many frames go by before the design begins. Nothing if it has not within `limit` frames.
  std::optional<int> skipped_frames(const StressCase& probe, int limit) const {
    StressScript script = StressRunner(snapshot_, space_, setup_).script(probe);
    script.steps.back() = {"", [limit](Camera& camera) { capture_until_output(camera, limit); }};
    return snapshot_.run(script, frames_skipped);
  }

  // Many designs let their first frames go by on purpose, and others take a time to start. Frames
  // of two lengths tell which.
  void measure_start_up() {
    StressCase probe = plain_case(space_, 1);
    probe.event = StressCase::Event::first_frame;
    probe.extra_clocks = probe.extra_rows = 0;
    const Mode mode = space_.complete(probe.mode).value();
    const auto period = static_cast<Time>(static_cast<double>(mode.line_clocks * mode.frame_lines) *
                                          kSecond / setup_.pixclk_hz);
    const auto limit = static_cast<int>(
        std::clamp<Time>(design_.file().timeout.value_or(kDefaultStartUpLimit) / period,
                         kStartUpFrameLimit, kMaxProbeFrames));
    // Two frames are enough for most designs, however late their output is.
    const std::optional<int> of_two = skipped_frames(probe, 2);
    const int skipped = of_two ? *of_two : skipped_frames(probe, limit + 2).value_or(0);
    if (skipped == 0) return;

    StressCase twice_as_long = probe;
    twice_as_long.extra_rows = static_cast<int>(mode.frame_lines);
    const int skipped_long = skipped_frames(twice_as_long, skipped + 2).value_or(skipped);
    StressSetup late = setup_;
    late.start_up_frames = std::max(skipped, skipped_long);
    if (skipped_long < skipped) {
      // skipped = frames + time / period and skipped_long = frames + time / (2 x period), each to
      // within one. The wait ends in mid-frame, which costs one more.
      late.start_up_time = (skipped + 1) * period;
      late.start_up_frames = std::max(2 * skipped_long - skipped + 1, 0) + 1;
    }
    // Out of reset, a design also counts the short frames that pass while the sensor is programmed.
    if (!setup_.features.can_reset) late.start_up_frames += 2;
    // A design that goes on dropping frames is not merely starting.
    probe.frames = 4;
    if (!snapshot_.run(StressRunner(snapshot_, space_, late).script(probe), lost_a_frame))
      setup_ = late;
  }

  // Of the part that follows the sensor's set-up in a run.
  bool has_long_start_up() const {
    Time time = setup_.start_up_time;
    // Each release of the reset plays them again.
    if (setup_.features.can_reset && !design_.file().start.empty()) {
      time += snapshot_.run(script_until_set_up(design_, part_, setup_),
                            [](const ScriptResult& seen) { return seen.shared_until; });
    }
    return to_seconds(time) * setup_.pixclk_hz >= kLongStartUpClocks ||
           setup_.skip_frames + setup_.start_up_frames >= kLongStartUpFrames;
  }

  Snapshot& snapshot_;
  const Design& design_;
  const ModeSpace& space_;
  const Part& part_;
  StressSetup setup_;
};

}  // namespace

StressScript script_until_set_up(const Design& design, const Part& part, const StressSetup& setup) {
  StressScript script{&part, setup.part_options, {ScriptStep::wait_at_least(setup.set_up_time)}};
  const std::optional<OutputTap>& output = design.file().cameras[0].output;
  if (output && output->needs_still_picture()) script.chart = Chart::tiles;
  script.seed = setup.seed;
  script.strict = setup.strict;
  script.shared_steps = script.steps.size();
  return script;
}

StressSetup measure_setup(Snapshot& snapshot, const ModeSpace& space,
                          const std::vector<std::string>& part_options, std::uint64_t seed) {
  return SetupProbe(snapshot, space).measure(part_options, seed);
}

}  // namespace vsensor

// Bench: the course of a run.

#include "testbenches/bench/bench.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "rtl_cosim/lockstep/diagnostic_kinds.h"
#include "testbenches/bench/design_judge.h"
#include "testbenches/bench/diagnostic_kinds.h"
#include "testbenches/run/interrupt.h"
#include "testbenches/wave/design_trace.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {
namespace {

// Even a part that asks for no time in reset shows one in the waveform.
constexpr Time kShortestReset = kMicrosecond;

}  // namespace

Bench::Bench(const Scenario& scenario, const RunOptions& options, const BenchEquipment& equipment)
    : scenario_(scenario),
      options_(options),
      design_(equipment.design),
      waveform_(equipment.waveform),
      wave_window_(equipment.wave_window),
      sensor_(new_sensor()),
      frames_(result_, *sensor_, equipment.pictures, options.pixels || scenario.needs_pixels) {
  sensor_->add_observer(*this);
  if (options.on_diagnostic) {
    for (const Diagnostic& early : sensor_->diagnostics().all()) options.on_diagnostic(early);
    sensor_->diagnostics().listen(options.on_diagnostic);
  }
  sensor_->bus().listen([this](const BusLogEntry& entry) {
    if (result_.bus_log.size() < kLongestBusLog) result_.bus_log.push_back(entry);
    ++result_.bus_transfers;
  });

  EngineSetup setup{*sensor_, frames_.sink(), design_, {scenario.config.seed}};
  setup.design_options.quiet = options.quiet_design;
  if (design_ != nullptr && design_->file().output) {
    judge_ = std::make_unique<DesignJudge>(*design_, *sensor_, result_, equipment.pictures);
    frames_.on_capture = [this](Time start) { judge_->scoreboard().capture(start); };
    setup.design_options.beats = &judge_->scoreboard();
  }
  if (design_ != nullptr && design_->is_i2c_controller()) {
    setup.design_options.i2c = &i2c_checker_.emplace(sensor_->diagnostics(),
                                                     SourceLocation{design_->file().path.string()});
  }
  if (design_ != nullptr && waveform_ != nullptr) {
    trace_ = std::make_unique<DesignTrace>(*waveform_);
    setup.design_options.trace = trace_.get();
  }
  const Level level = wave_window_ ? Level::lockstep : level_of(scenario);
  engine_ = level == Level::pins  ? make_pins_engine(setup)
            : level == Level::tlm ? make_tlm_engine(setup)
                                  : make_lockstep_engine(setup);
  result_.level = kLevelNames[static_cast<std::size_t>(level)];
}

Bench::~Bench() = default;

std::unique_ptr<Sensor> Bench::new_sensor() const {
  SensorConfig config = scenario_.config;
  config.begins_in_reset = !design_powers_sensor();
  if (design_ != nullptr && design_->drives_extclk()) config.extclk = Frequency();
  std::unique_ptr<Sensor> sensor = make_sensor(part(), config);
  for (const auto& change : scenario_.imager_setup) change(sensor->imager(), 0);
  if (waveform_ != nullptr) waveform_->trace(*sensor);
  return sensor;
}

RunResult Bench::run() {
  engine_->run([this] {
    try {
      play();
    } catch (const EndOfRun&) {
      // The reason has been recorded.
    } catch (const DesignStopped& stop) {
      sensor_->diagnostics().report(
          kDesignStopped, stop.time,
          fmt::format("{}, while the run awaited {}", stop.what(), awaited_), {}, origin_);
    }
    conclude();
  });
  return std::move(result_);
}

void Bench::play() {
  faults_.emplace(*this);
  awaited_ = "the sensor's power-up";
  if (!scenario_.has_wave_start) set_recording(true);
  if (!design_powers_sensor()) {
    assert_reset();
    release_reset();
  }
  release_design();
  powered_at_ = now();
  for (const Step& step : scenario_.steps) {
    set_origin({step.line > 0 ? scenario_.name : "", step.line});
    awaited_ = "the end of this step";
    step.action(*this);
    keep_house();
  }
  set_origin({});
  faults_->finish();
  drain_design();
  drained_ = true;
  // The design may be wrong in the very last pixel.
  if (wave_window_) wait(wave_window_->to - now());
}

void Bench::conclude() {
  Sensor& sensor = engine_->sensor();
  result_.part = scenario_.part;
  result_.scenario = scenario_.name;
  result_.extclk = gated_extclk_.value_or(sensor.extclk());
  result_.seed = scenario_.config.seed;
  result_.noise = scenario_.config.noise;
  result_.simulated = now();
  result_.why_no_frame = sensor.why_no_frame();
  for (const Register& entry : part().registers.all()) {
    result_.registers.push_back({entry.address, sensor.debug_read(entry.address)});
  }
  if (design_ != nullptr) conclude_design();
  if (result_.shown.pixels.empty()) {
    result_.shown = std::move(frames_.last());
    result_.shown_index = std::max<std::size_t>(result_.frames.size(), 1) - 1;
  }

  result_.diagnostics = sensor.diagnostics().all();
  const Severity failing = scenario_.strict ? Severity::warning : Severity::error;
  for (std::size_t index = 0; index < result_.diagnostics.size(); ++index) {
    const Diagnostic& diagnostic = result_.diagnostics[index];
    const std::int64_t excused = excused_[index];
    if (diagnostic.severity < failing || diagnostic.count == excused) continue;
    const std::string again = excused == 0
                                  ? ""
                                  : fmt::format("; it came {} after the step that expected it",
                                                counted(diagnostic.count - excused, "more time"));
    result_.failures.push_back(
        {diagnostic.origin, diagnostic.time,
         fmt::format("{}{} [{}]", diagnostic.message, again, diagnostic.id)});
  }
}

void Bench::excuse(std::size_t index) {
  const Diagnostic& diagnostic = sensor_->diagnostics().all().at(index);
  excused_[index] = diagnostic.count;
  if (judge_ && diagnostic.id == kRtlMismatch.id) judge_->report_next_mismatch();
}

void Bench::keep_house() {
  if (wave_window_ && now() >= wave_window_->from) record(true);
  if (wave_window_ && now() >= wave_window_->to) throw EndOfRun{};
  if (waveform_ != nullptr) waveform_->settle(now());
  if (options_.on_progress) options_.on_progress(now(), result_.frames.size());
  if (interrupt_signal() == 0) return;
  result_.interrupted = true;
  fail("the run was interrupted");
  throw EndOfRun{};
}

void Bench::observe(const Span& span) {
  cycles_ += span.count;
  cycle_rate_ = span.clock.frequency;
}

void Bench::set_origin(const SourceLocation& origin) {
  origin_ = origin;
  // The design's own transfers must not be blamed on the step that happens to be waiting.
  const bool shared = design_ != nullptr && design_->is_i2c_controller();
  sensor_->set_origin(shared ? SourceLocation() : origin);
}

void Bench::report(const DiagnosticKind& kind, const std::string& message) {
  sensor_->diagnostics().report(kind, now(), message, {}, origin_);
}

void Bench::fail(const std::string& message) {
  result_.failures.push_back({origin_, now(), message});
  if (options_.on_failure) options_.on_failure(result_.failures.back());
}

void Bench::assert_reset() {
  set_pin(kResetBar, false);
  wait(std::max(part().reset_time, kShortestReset));
}

void Bench::release_reset() {
  set_pin(kResetBar, true);
  const Frequency extclk = sensor().extclk();
  if (!extclk.stopped()) wait(extclk.periods(part().extclks_after_reset));
}

void Bench::gate_extclk(bool stopped) {
  if (stopped == gated_extclk_.has_value()) return;
  const Frequency next = gated_extclk_.value_or(Frequency());
  gated_extclk_ = stopped ? std::optional(sensor().extclk()) : std::nullopt;
  sensor().set_extclk(now(), next);
}

void Bench::set_recording(bool on) {
  if (!wave_window_) record(on);
}

void Bench::record(bool on) {
  if (waveform_ == nullptr || waveform_->recording() == on) return;
  if (on) waveform_->start(now());
  engine_->control_design([on](DesignControls& controls) { controls.set_tracing(on); });
  if (!on) waveform_->stop(now());
}

}  // namespace vsensor

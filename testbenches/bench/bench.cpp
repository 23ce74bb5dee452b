// Bench: the course of a run.

#include "testbenches/bench/bench.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/units.h"
#include "testbenches/run/interrupt.h"
#include "testbenches/wave/traced_sensor.h"

namespace vsensor {
namespace {

// Even a part that asks for no time in reset shows one in the waveform.
constexpr Time kShortestReset = kMicrosecond;

std::unique_ptr<Sensor> bench_sensor(const Scenario& scenario, Waveform* waveform) {
  SensorConfig config = scenario.config;
  config.begins_in_reset = true;
  std::unique_ptr<Sensor> sensor = make_sensor(*scenario.part, config);
  for (const auto& change : scenario.imager_setup) change(sensor->imager(), 0);
  if (waveform == nullptr) return sensor;
  return traced(std::move(sensor), *waveform);
}

}  // namespace

Bench::Bench(const Scenario& scenario, const RunOptions& options, PictureWriter* pictures,
             Waveform* waveform)
    : scenario_(scenario),
      options_(options),
      waveform_(waveform),
      sensor_(bench_sensor(scenario, waveform)),
      frames_(result_, sensor_->diagnostics(), pictures, options.pixels || scenario.needs_pixels) {
  sensor_->add_observer(*this);
  if (options.on_diagnostic) sensor_->diagnostics().listen(options.on_diagnostic);
  sensor_->listen_to_bus([this](const BusLogEntry& entry) {
    if (result_.bus_log.size() < kLongestBusLog) result_.bus_log.push_back(entry);
    ++result_.bus_transfers;
  });
  const Level level = level_of(scenario);
  const auto make_engine = level == Level::pins  ? make_pins_engine
                           : level == Level::tlm ? make_tlm_engine
                                                 : make_lockstep_engine;
  engine_ = make_engine(*sensor_, frames_.sink());
  result_.level = kLevelNames[static_cast<std::size_t>(level)];
}

Bench::~Bench() = default;

RunResult Bench::run() {
  engine_->run([this] {
    try {
      play();
    } catch (const EndOfRun&) {
      // The reason has been recorded.
    }
    conclude();
  });
  return std::move(result_);
}

void Bench::play() {
  if (!scenario_.has_wave_start) set_recording(true);
  assert_reset();
  release_reset();
  for (const Step& step : scenario_.steps) {
    set_origin(step.where);
    step.action(*this);
    keep_house();
  }
}

void Bench::conclude() {
  Sensor& sensor = engine_->sensor();
  result_.part = scenario_.part;
  result_.scenario = scenario_.name;
  result_.extclk = sensor.extclk();
  result_.seed = scenario_.config.seed;
  result_.noise = scenario_.config.noise;
  result_.simulated = now();
  result_.why_no_frame = sensor.why_no_frame();
  for (const Register& entry : part().registers.all()) {
    result_.registers.push_back({entry.address, sensor.debug_read(entry.address)});
  }
  result_.shown = std::move(frames_.last());
  result_.shown_index = std::max<std::size_t>(result_.frames.size(), 1) - 1;
  result_.diagnostics = sensor.diagnostics().all();
  const Severity failing = scenario_.strict ? Severity::warning : Severity::error;
  for (const Diagnostic& diagnostic : result_.diagnostics) {
    if (diagnostic.severity < failing || excused_.count(diagnostic.id) != 0) continue;
    result_.failures.push_back(
        {diagnostic.origin, diagnostic.time, diagnostic.message + " [" + diagnostic.id + "]"});
  }
}

void Bench::keep_house() {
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
  sensor_->set_origin(origin);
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
  wait(scenario_.config.extclk.periods(part().extclks_after_reset));
}

void Bench::set_recording(bool on) {
  if (waveform_ == nullptr) return;
  if (on) {
    waveform_->start(now());
  } else {
    waveform_->stop(now());
  }
}

}  // namespace vsensor

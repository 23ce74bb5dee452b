#include "bindings/systemc/image_sensor_state.h"

#include <fmt/format.h>

#include <cmath>

#include "bus/systemc/i2c_player.h"
#include "bus/systemc/turn.h"
#include "models/systemc/kernel_diagnostics.h"

namespace vsensor {
namespace {

Scenario module_scenario(const std::string& name, const char* part,
                         const SensorSettings& settings) {
  CameraSettings camera{"", &find_part(part)};
  camera.config.extclk = settings.extclk_hz == 0
                             ? camera.part->default_extclk
                             : checked_frequency(settings.extclk_hz, name + ": extclk_hz");
  camera.config.seed = settings.seed;
  camera.config.noise = settings.noise;
  for (const auto& [option, value] : settings.options) {
    camera.part->parse_option(option, value, {name}, camera.config);
  }
  Scenario scenario;
  scenario.settings.cameras = {camera};
  scenario.settings.i2c_clock = checked_frequency(settings.i2c_hz, name + ": i2c_hz");
  scenario.settings.hosted = true;
  return scenario;
}

}  // namespace

Frequency checked_frequency(double hertz, const std::string& what) {
  if (hertz >= 1 && hertz <= 1e10) return Frequency(std::llround(hertz));
  throw InputError({}, fmt::format("{} is {} Hz, but must be from 1 Hz to 10 GHz", what, hertz));
}

ModuleScheduler::ModuleScheduler(Camera& camera) : host(camera.sensor()) {
  wires_.attach(host.add_bus_tap());
  camera.sensor().add_observer(camera.frames().meter());
  camera.frames().on_end = [this] { frame_ended_.notify(sc_core::SC_ZERO_TIME); };
}

void ModuleScheduler::sync() {
  if (sc_core::sc_is_running()) host.now();
}

void ModuleScheduler::advance(Time time) {
  sync();
  sc_core::wait(host.kernel().until(time), frame_ended_);
  sync();
}

void ModuleScheduler::set_pin(std::size_t /*camera*/, int pin, bool level) {
  host.sensor().set_input(now(), pin, level);
}

void ModuleScheduler::drive_bus(std::size_t /*bus*/, bool scl, bool sda) {
  wires_.drive(now(), scl, sda);
  if (listener) listener->sense_bus();
}

std::optional<I2cResult> ModuleScheduler::transport(std::size_t /*bus*/,
                                                    const I2cTransfer& transfer, Frequency clock) {
  const Turn turn(turn_);
  return play_transfer(wires_, transfer, clock);
}

ImageSensorState::ImageSensorState(std::string module_name, const char* part,
                                   const SensorSettings& settings)
    : name(std::move(module_name)),
      harness(module_scenario(name, part, settings),
              {[this](const Diagnostic& diagnostic) { report(diagnostic); },
               [this](const Failure& failure) { report_failure(failure.message); }},
              [](const std::vector<Camera*>& cameras, Board*) {
                return std::make_unique<ModuleScheduler>(*cameras.front());
              }) {}

void ImageSensorState::report_failure(const std::string& message) {
  report({std::string(kStepFailed.id), kStepFailed.severity, 0, message});
}

void ImageSensorState::report(const Diagnostic& diagnostic) {
  if (!reporting) return;
  const std::string type = message_type(diagnostic.id);
  const std::string text = name + ": " + diagnostic.message;
  if (diagnostic.severity == Severity::note) {
    SC_REPORT_INFO(type.c_str(), text.c_str());
  } else if (diagnostic.severity == Severity::warning && !harness.simulation().settings().strict) {
    SC_REPORT_WARNING(type.c_str(), text.c_str());
  } else {
    SC_REPORT_ERROR(type.c_str(), text.c_str());
  }
}

}  // namespace vsensor

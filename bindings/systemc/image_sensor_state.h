#pragma once

#include <vsensor/image_sensor.h>

#include <optional>

#include "bindings/harness/harness.h"
#include "models/systemc/pin_listener.h"
#include "models/systemc/pin_player.h"
#include "models/systemc/tlm_face.h"

namespace vsensor {

// The inside of a sensor's module: a simulation of one camera, which follows the kernel's time.
class ModuleScheduler final : public Scheduler {
 public:
  explicit ModuleScheduler(Camera& camera);

  Time now() const override { return sc_core::sc_is_running() ? host.kernel().now() : 0; }
  void advance(Time time) override;
  Time stride() const override { return kMillisecond; }
  void set_pin(std::size_t camera, int pin, bool level) override;
  void drive_bus(std::size_t bus, bool scl, bool sda) override;
  bool sda(std::size_t /*bus*/) const override { return wires_.sda(); }
  std::optional<I2cResult> transport(std::size_t bus, const I2cTransfer& transfer,
                                     Frequency clock) override;
  // Brings the sensor up to the kernel's time, and makes its player look at it afresh.
  void sync();

  mutable SensorHost host;
  TlmFace tlm{host};
  // Made once it is known which ports are bound.
  std::optional<PinPlayer> player;
  std::optional<PinListener> listener;

 private:
  I2cWires wires_;
  sc_core::sc_mutex turn_;
  sc_core::sc_event frame_ended_;
};

struct ImageSensorState {
  static ImageSensorState& of(ImageSensor& module) { return *module.state_; }

  ImageSensorState(std::string module_name, const char* part, const SensorSettings& settings);

  // Between two sync()s.
  template <class Steps>
  void take(const Steps& steps) {
    scheduler.sync();
    harness.simulation().attempt([&] { steps(harness); });
    scheduler.sync();
  }

  std::string name;
  bool reporting = false;  // Diagnostics from before the end of elaboration wait until then.
  Harness harness;
  ModuleScheduler& scheduler = static_cast<ModuleScheduler&>(harness.simulation().scheduler());
  SensorHost& host = scheduler.host;
  Sensor& sensor = host.sensor();

  void report(const Diagnostic& diagnostic);
  void report_failure(const std::string& message);
};

// A user's frequency, to the nearest hertz. Throws InputError, naming `what`.
Frequency checked_frequency(double hertz, const std::string& what);
Frame public_frame(const MeasuredFrame& measured);

}  // namespace vsensor

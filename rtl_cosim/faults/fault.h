#pragma once

#include <functional>
#include <memory>

#include "base/yaml/yaml.h"
#include "models/core/sensor.h"

namespace vsensor {

class PinFaults;
struct PinTiming;

// What a fault needs of the bench that it runs on.
class FaultBench {
 public:
  virtual ~FaultBench() = default;
  virtual Sensor& sensor() = 0;
  virtual Time now() const = 0;
  virtual void wait(Time duration) = 0;
  // The sensor's hold on SDATA has changed, so the bus must be resolved again.
  virtual void resolve_bus() = 0;
  // Stops EXTCLK on its way to the sensor, or lets it through again, whoever makes it.
  virtual void gate_extclk(bool stopped) = 0;
  // Passes output delay, skew and jitter to the design's engine.
  virtual void set_pin_timing(const PinTiming& timing) = 0;
};

// The faults of one run. It filters the sensor's spans from the first fault that needs it.
class FaultInjector {
 public:
  explicit FaultInjector(FaultBench& bench);
  ~FaultInjector();

  FaultBench& bench() { return bench_; }
  PinFaults& pins();
  PinTiming& timing() { return *timing_; }

 private:
  FaultBench& bench_;
  std::unique_ptr<PinFaults> pins_;
  std::unique_ptr<PinTiming> timing_;
};

struct FaultStep {
  std::function<void(FaultInjector&)> apply;
  // Delay, skew and jitter act between the sensor and a design, so they need one, in lockstep.
  bool needs_design = false;
};

// Reads the value of a scenario's `fault:` step. Throws InputError.
FaultStep read_fault(const Yaml& node, const Part& part);

}  // namespace vsensor

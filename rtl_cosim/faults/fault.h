#pragma once

#include <functional>
#include <memory>

#include "base/yaml/yaml.h"
#include "models/core/sensor.h"

namespace vsensor {

class PinFaults;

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
};

// The faults of one run. It filters the sensor's spans from the first fault that needs it. Make
// it before the first span, and do not run the sensor after it is gone.
class FaultInjector : private SpanObserver {
 public:
  explicit FaultInjector(FaultBench& bench);
  ~FaultInjector() override;

  FaultBench& bench() { return bench_; }
  PinFaults& pins();
  // After the last step: reports the faults that are still waiting for their place.
  void finish();

 private:
  void observe(const Span& span) override { frame_valid_ = span.frame_valid; }

  FaultBench& bench_;
  bool frame_valid_ = false;
  std::unique_ptr<PinFaults> pins_;
};

struct FaultStep {
  std::function<void(FaultInjector&)> apply;
};

std::vector<DiagnosticKind> fault_diagnostics();

// Reads the value of a scenario's `fault:` step. Throws InputError.
FaultStep read_fault(const Yaml& node, const Part& part);

}  // namespace vsensor

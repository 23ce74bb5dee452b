#pragma once

#include <vector>

#include "bus/systemc/kernel.h"
#include "rtl_cosim/lockstep/running_design.h"
#include "testbenches/kernel/bench_signals.h"

namespace vsensor {

// A design whose ports are on the bench's signals.
class DesignOnPins {
 public:
  DesignOnPins(const Design& design, Sensor& sensor, const DesignRunOptions& options,
               BenchSignals& signals);

  // Call evaluate() from a method process that is sensitive to these.
  std::vector<const sc_core::sc_event*> events() const;
  void evaluate();

  // Brings the design, and its sinks, up to the present. Any process may call these.
  void catch_up();
  void control(const std::function<void(DesignControls&)>& action);

 private:
  DesignInputs read_inputs() const;

  const Design& design_;
  BenchSignals& signals_;
  RunningDesign running_;
  KernelClock kernel_;
  sc_core::sc_event due_;
  sc_core::sc_event late_;
  DesignInputs applied_;
  std::uint32_t driven_inputs_ = 0;
  std::optional<std::uint32_t> input_levels_;
  bool has_lanes_;
};

}  // namespace vsensor

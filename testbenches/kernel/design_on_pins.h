#pragma once

#include <vector>

#include "bus/systemc/kernel.h"
#include "rtl_cosim/lockstep/dut.h"
#include "testbenches/kernel/bench_signals.h"

namespace vsensor {

// A design whose ports are on the cameras' signals.
class DesignOnPins {
 public:
  DesignOnPins(Dut& dut, std::vector<CameraSignals*> cameras);

  // Call evaluate() from a method process that is sensitive to these.
  std::vector<const sc_core::sc_event*> events() const;
  void evaluate();
  // Brings the design, and its sinks, up to the present. Any process may call these.
  void catch_up();
  // After the design has been changed.
  void wake() { due_.notify(sc_core::SC_ZERO_TIME); }

 private:
  void advance();
  void write_outputs(std::size_t camera);

  Dut& dut_;
  std::vector<CameraSignals*> cameras_;
  KernelClock kernel_;
  sc_core::sc_event due_;
  sc_core::sc_event late_;
  std::vector<PinWord> pins_;
  std::vector<std::uint32_t> input_levels_;
};

}  // namespace vsensor

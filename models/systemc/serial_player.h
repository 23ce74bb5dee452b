#pragma once

#include <array>
#include <deque>

#include "bus/systemc/kernel.h"
#include "models/lanes/lane_shifter.h"

namespace vsensor {

// Data lanes 0 to 3, then the clock lane. Any may be null.
struct SerialSignals {
  using Lanes = std::array<sc_core::sc_signal_inout_if<bool>*, SerialLanes::kLanes + 1>;

  Lanes positive{};
  Lanes negative{};

  bool any() const { return positive != Lanes{} || negative != Lanes{}; }
};

// Drives the differential pairs of a serial interface.
class SerialPlayer {
 public:
  explicit SerialPlayer(const SerialSignals& signals);

  // Queues the bits of one cycle of the span.
  void launch(const Span& span, std::int64_t cycle);

 private:
  void run();

  SerialSignals out_;
  KernelClock kernel_;
  sc_core::sc_event wake_;
  LaneShifter shifter_;
  std::deque<LaneShifter::Change> changes_;
};

}  // namespace vsensor

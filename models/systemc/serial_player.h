#pragma once

#include <array>
#include <deque>
#include <vector>

#include "bus/systemc/kernel.h"
#include "models/core/span.h"

namespace vsensor {

// Data lanes 0 to 3, then the clock lane. Any may be null.
struct SerialSignals {
  using Lanes = std::array<sc_core::sc_signal_inout_if<bool>*, SerialLanes::kLanes + 1>;

  Lanes positive{};
  Lanes negative{};

  bool any() const { return positive != Lanes{} || negative != Lanes{}; }
};

// Drives the differential pairs of a serial interface. A pair that is not in use rests at 0.
class SerialPlayer {
 public:
  explicit SerialPlayer(const SerialSignals& signals);

  // Queues the bits of one cycle of the span.
  void launch(const Span& span, std::int64_t cycle);

 private:
  struct Change {
    Time time = 0;
    std::size_t lane = 0;
    bool level = false;
  };

  void queue(const Change& change);
  void run();

  SerialSignals out_;
  KernelClock kernel_;
  sc_core::sc_event wake_;
  std::deque<Change> changes_;  // In order of time.
  std::array<bool, SerialLanes::kLanes + 1> queued_level_{};
  std::vector<std::uint8_t> bits_;
};

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <vector>

#include "models/core/span.h"

namespace vsensor {

// Turns a serial interface's bits and skews into the changes on its wires, a cycle at a time.
class LaneShifter {
 public:
  // Bits 0 to 3 of `levels` are the data lanes and bit 4 is the clock lane. Without kDriven, both
  // wires of every pair rest low.
  static constexpr std::uint8_t kDriven = 1 << (SerialLanes::kLanes + 1);

  struct Change {
    Time time = 0;
    std::uint8_t levels = 0;
  };
  // What one cycle leaves to the next.
  struct Memory {
    std::uint64_t bits = 0;  // A byte for each of the last bit times, the newest lowest.
    std::uint8_t levels = 0;
  };

  // The changes during that cycle of the span, in order. They last until the next call.
  const std::vector<Change>& shift(const Span& span, std::int64_t cycle);

  Memory memory;

 private:
  void put(Time time, std::uint8_t levels);

  std::vector<std::uint8_t> bits_;
  std::vector<Change> changes_;
};

}  // namespace vsensor

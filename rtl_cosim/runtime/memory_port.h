#pragma once

#include <cstdint>

namespace vsensor::abi {

// A memory, as the loop that is compiled with a design sees it.
class MemoryPort {
 public:
  // Its clock has risen in the step at `time`, or its other pins have changed, or both. `after` is
  // null if they have not. Returns the time after which it has new levels for the design.
  virtual std::int64_t end_step(std::int64_t time, bool clock_rose, const std::uint32_t* before,
                                const std::uint32_t* after) = 0;

  // In place of end_step() for a rising edge alone. Returns false if that is needed.
  bool skip_edge(std::int64_t time) {
    if (time > idle_until_) return false;
    last_edge_ = time;
    return true;
  }

 protected:
  ~MemoryPort() = default;

  std::int64_t idle_until_ = -1;  // Until then an edge does nothing, unless a pin changes.
  std::int64_t last_edge_ = 0;
};

}  // namespace vsensor::abi

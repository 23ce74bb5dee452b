#include "bus/systemc/kernel.h"

#include <cmath>

namespace vsensor {

KernelClock::KernelClock() {
  const double picoseconds = sc_core::sc_get_time_resolution().to_seconds() * kSecond;
  if (picoseconds > 0.5) {
    picoseconds_per_tick_ = std::llround(picoseconds);
  } else {
    ticks_per_picosecond_ = std::llround(1 / picoseconds);
    last_ = std::numeric_limits<Time>::max() / ticks_per_picosecond_;
  }
}

}  // namespace vsensor

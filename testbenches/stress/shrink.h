#pragma once

#include <functional>

#include "testbenches/stress/mode_space.h"

namespace vsensor {

// Runs a case and names its fault; empty if it passes, or if no more runs can be afforded.
using FaultOfCase = std::function<std::string(const StressCase&)>;

// The plainest and smallest case that still fails: whatever is left in it is needed.
StressCase shrink(const ModeSpace& space, StressCase failing, std::string fault,
                  const FaultOfCase& fault_of);

}  // namespace vsensor

#pragma once

#include <vector>

#include "models/core/diagnostic_kinds.h"

namespace vsensor {

// Kinds that only the SystemC modules give.
// clang-format off
#define VSENSOR_KERNEL_DIAGNOSTICS(KIND) \
  KIND(kCoarseTimeResolution, "coarse-time-resolution", warning, "The kernel's time resolution moves PIXCLK's edges by over 5% of a half period.") \
  KIND(kI2cTransferFailed, "i2c-transfer-failed", error, "A register access of an I2cController module was not acknowledged.") \
  KIND(kNoFrame, "no-frame", error, "A FrameCollector waited for a frame that did not come.") \
  KIND(kStepFailed, "step-failed", error, "An expectation in a step of a SystemC module does not hold, or its verdict is a failure.") \
  KIND(kLineOverrun, "line-overrun", warning, "The target of the line socket is slower than the sensor, so lines are lost.") \
  KIND(kLineRefused, "line-refused", warning, "The target of the line socket answers with an error.")
// clang-format on

VSENSOR_KERNEL_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

inline std::vector<DiagnosticKind> kernel_diagnostics() {
  return {VSENSOR_KERNEL_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)};
}

}  // namespace vsensor

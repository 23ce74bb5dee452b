#pragma once

#include <vector>

#include "models/core/diagnostic_kinds.h"

namespace vsensor {

// clang-format off
#define VSENSOR_BENCH_DIAGNOSTICS(KIND) \
  KIND(kWaitFailed, "wait-failed", error, "A wait or a capture asks for a frame that cannot come, or did not come in time.") \
  KIND(kStillWaiting, "still-waiting", note, "A SystemC or Verilog testbench has waited 50 ms for a frame from a sensor that is not running.") \
  KIND(kTransferFailed, "transfer-failed", warning, "A transfer of the scenario's was not acknowledged, or found SDATA held low.") \
  KIND(kBusCollision, "i2c-collision", error, "The design used the I2C bus during a transfer of the scenario's, or never left it free.") \
  KIND(kAddressConflict, "i2c-address-conflict", warning, "Two cameras on one bus answered a transfer of the scenario's.") \
  KIND(kRtlMismatch, "rtl-mismatch", error, "A captured frame did not come out of the design whole and in order.") \
  KIND(kSizeDiffers, "size-differs", warning, "A design that programs the sensor has set up another size than its design file's `size`.") \
  KIND(kSizeLeftToSoftware, "size-left-to-software", note, "`exec` and `linux` do not apply a design file's `size`, since the program or the driver sets the sensor up.") \
  KIND(kI2cScan, "i2c-scan", note, "Software probed one address after another, as i2cdetect does.") \
  KIND(kNotStreaming, "not-streaming", note, "A program left the sensor stopped, so no frame was captured after it.") \
  KIND(kProgramUnreachable, "program-unreachable", warning, "A program ran another, such as a static one, that sees neither the sensor nor simulated time.") \
  KIND(kProgramMadeNoTransfer, "program-made-no-transfer", warning, "A program ended without a transfer on the sensor's bus.") \
  KIND(kProgramLeftRunning, "program-left-running", warning, "A program ended while a process that it had started was still sleeping or using the bus.") \
  KIND(kTimingNotRepeatable, "timing-not-repeatable", note, "One part of a program computed for so long that the others went on without it.") \
  KIND(kDriverSizeDiffers, "driver-size-differs", error, "A frame on the pins is not the size that the Linux driver reports.") \
  KIND(kDriverRateDiffers, "driver-rate-differs", warning, "The frame interval or the pixel rate on the pins is not the one that the Linux driver reports.") \
  KIND(kDriverColoursDiffer, "driver-colours-differ", warning, "The order of the colours on the pins is not the one that the Linux driver reports.") \
  KIND(kKernelWarning, "kernel-warning", warning, "The guest's kernel logged an error or a warning after the driver was loaded.") \
  KIND(kEmptyCheck, "empty-check", warning, "A scenario has no step, captures 0 frames, or has an expectation that holds whatever happens.") \
  KIND(kWaveGrowing, "wave-growing", warning, "At the rate at which the waveform grows, the disk will soon have no room for it.") \
  KIND(kWaveStopped, "wave-stopped", warning, "The waveform was ended early, because the disk is nearly full.") \
  KIND(kFrameNearlyBlack, "frame-nearly-black", note, "Nearly all of a captured frame is at the black level.") \
  KIND(kFrameNearlyWhite, "frame-nearly-white", note, "Nearly all of a captured frame is at full scale.")
// clang-format on

VSENSOR_BENCH_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

inline std::vector<DiagnosticKind> bench_diagnostics() {
  return {VSENSOR_BENCH_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)};
}

// Every kind that a run of any part can give, each once.
const std::vector<DiagnosticKind>& all_diagnostics();

}  // namespace vsensor

#pragma once

#include "models/core/diagnostic_kinds.h"

namespace vsensor::mt9m031 {

// clang-format off
#define VSENSOR_MT9M031_DIAGNOSTICS(KIND) \
  KIND(kEmbeddedRows, "embedded-rows", note, "Embedded rows make the frame on the pins taller than the window.") \
  KIND(kColourModeMismatch, "colour-mode-mismatch", warning, "Skip or binning is set up for the other kind of part, colour or monochrome, or colours are binned without resampling.") \
  KIND(kColumnCorrectionStale, "column-correction-stale", warning, "Mirror, flip or the correction's own settings changed, and column correction was not retriggered.") \
  KIND(kWriteNeedsStandby, "write-needs-standby", warning, "A setting that may change only in standby is written while the part runs.") \
  KIND(kPinIgnored, "pin-ignored", warning, "STANDBY or OE_BAR goes high while the registers tell the part to ignore it.") \
  KIND(kHispiSetup, "hispi-setup", warning, "HiSPi is the only output, and the clocks, mode or row time do not suit it.") \
  KIND(kHispiTestSignal, "hispi-test-signal", note, "A HiSPi test mode is on, so the lanes do not carry the pixels of the frames.") \
  KIND(kHispiLeftOn, "hispi-left-on", note, "HiSPi is enabled beside the parallel port, in a set-up that does not suit it.")
// clang-format on

VSENSOR_MT9M031_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

}  // namespace vsensor::mt9m031

#pragma once

#include <vector>

#include "models/core/diagnostics.h"

namespace vsensor {

// Kinds that any part can give. A part lists its own in Part::diagnostics.
// clang-format off
#define VSENSOR_COMMON_DIAGNOSTICS(KIND) \
  KIND(kBlankingBelowMinimum, "blanking-below-minimum", warning, "Horizontal or vertical blanking, or the row or frame length, is under the data sheet's minimum.") \
  KIND(kWindowOutsideArray, "window-outside-array", warning, "The window takes in black pixels or runs past the array.") \
  KIND(kWindowAlignment, "window-alignment", warning, "A window start or size lacks the parity, or the multiple for binning, that the part needs.") \
  KIND(kValueOutOfRange, "value-out-of-range", warning, "A field holds a value that the data sheet does not allow.") \
  KIND(kValueTooWide, "value-too-wide", warning, "A write sets bits that the register does not have.") \
  KIND(kReadOnlyRegister, "read-only-register", warning, "A write goes to a read-only or locked register and has no effect.") \
  KIND(kReservedRegister, "reserved-register", warning, "A write changes a reserved register or reserved bits.") \
  KIND(kUnknownRegister, "unknown-register", warning, "A write goes to an address that the part does not have.") \
  KIND(kWriteOverridden, "write-overridden", warning, "A write has no effect while an automatic mode is on.") \
  KIND(kNotModelled, "not-modelled", note, "A setting is stored, but its effect is not modelled.") \
  KIND(kAssumedBehaviour, "assumed-behaviour", note, "No document describes this mode fully; the model follows an assumption.") \
  KIND(kRestsOnAGuess, "rests-on-a-guess", note, "The run depends on behaviour that no source documents at all; the message says what the model guesses.") \
  KIND(kShutterDelayTooLong, "shutter-delay-too-long", warning, "The shutter delay does not fit in the row.") \
  KIND(kExposureStretchesFrame, "exposure-stretches-frame", note, "The exposure is longer than the frame, so the frame rate drops.") \
  KIND(kBadFrame, "bad-frame", note, "A change spoiled a frame, which was masked or shown.") \
  KIND(kFrameRateBubble, "frame-rate-bubble", note, "A write made the shutter start over, so one vertical blank is longer by the exposure.") \
  KIND(kSettingWithoutEffect, "setting-without-effect", note, "A setting does nothing, or is held back, because of another one.") \
  KIND(kMonoGainsDiffer, "mono-gains-differ", warning, "The four colour gains differ on a monochrome part, so the picture has a chequerboard.") \
  KIND(kClockOutOfRange, "clock-out-of-range", warning, "EXTCLK or the pixel clock is outside the data sheet's range.") \
  KIND(kPllOutOfRange, "pll-out-of-range", warning, "A PLL divider or internal frequency is outside its range.") \
  KIND(kPllNotLocked, "pll-not-locked", warning, "The PLL is used while it is off or before its lock time has passed.") \
  KIND(kPllChangedWhileStreaming, "pll-changed-while-streaming", warning, "The PLL is reprogrammed while it clocks the readout.") \
  KIND(kResetTooShort, "reset-too-short", warning, "RESET_BAR is released too soon, or with no clock.") \
  KIND(kTriggerIgnored, "trigger-ignored", warning, "A trigger arrives in a mode that does not use it.") \
  KIND(kTriggerTooEarly, "trigger-too-early", warning, "A trigger arrives before the part is ready for it.") \
  KIND(kTriggerTooShort, "trigger-too-short", warning, "A trigger pulse is shorter than the data sheet's minimum.") \
  KIND(kTriggerHeld, "trigger-held", warning, "The trigger stays active across frames, so the part runs on.") \
  KIND(kStrobeSuppressed, "strobe-suppressed", warning, "STROBE or FLASH is enabled, but the timing leaves no room for a proper pulse.") \
  KIND(kUnevenFlash, "uneven-flash", warning, "The flash lights only some of a frame's rows.") \
  KIND(kAccessInReset, "access-in-reset", warning, "The part is addressed while it is in reset or still initialising.") \
  KIND(kAccessWithoutClock, "access-without-clock", warning, "The part is addressed while EXTCLK is stopped.") \
  KIND(kAccessInStandby, "access-in-standby", warning, "A register is accessed in a standby state that does not allow it.") \
  KIND(kTransferCut, "transfer-cut", warning, "A transfer ends inside a register address, a data word or a byte.") \
  KIND(kI2cNoAcknowledge, "i2c-no-acknowledge", warning, "No device acknowledges an address; the message names a near miss.") \
  KIND(kI2cAfterNoAcknowledge, "i2c-after-no-acknowledge", warning, "The controller goes on clocking bytes after a missing acknowledge.") \
  KIND(kI2cTiming, "i2c-timing", warning, "SCLK or SDATA breaks the part's bus timing.")
// clang-format on

#define VSENSOR_DEFINE_DIAGNOSTIC(name, id, severity, meaning) \
  inline constexpr DiagnosticKind name{id, Severity::severity, meaning};
#define VSENSOR_LIST_DIAGNOSTIC(name, id, severity, meaning) name,

VSENSOR_COMMON_DIAGNOSTICS(VSENSOR_DEFINE_DIAGNOSTIC)

inline std::vector<DiagnosticKind> common_diagnostics() {
  return {VSENSOR_COMMON_DIAGNOSTICS(VSENSOR_LIST_DIAGNOSTIC)};
}

}  // namespace vsensor

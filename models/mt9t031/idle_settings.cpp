// Settings that are legal but do nothing, since another one stands in their way.

#include <fmt/core.h>

#include "models/mt9t031/model.h"

namespace vsensor::mt9t031 {

void Model::note_held_writes() {
  for (const Register& reg : part().registers.all()) {
    if (pending().word(reg.address) == upcoming().word(reg.address)) continue;
    report(kSettingWithoutEffect, reg.address,
           fmt::format("is written 0x{:04X}, which waits until R0x07[0] synchronize_changes is "
                       "cleared",
                       pending().word(reg.address)));
  }
}

void Model::note_idle_settings() {
  const RegisterValues& values = live();
  const auto note = [&](bool idle, Bits bits, const char* reason) {
    if (idle) report(kSettingWithoutEffect, bits.address, reason);
  };
  const auto changed = [&](Bits bits) {
    return values.word(bits.address) != part().registers.find(bits.address)->reset;
  };
  const auto gains_differ = [&](Channel a, Channel b) {
    const SignalChain chain = signal_chain();
    return chain.analog_gain[a] != chain.analog_gain[b];
  };
  const bool row_correction = values.is_set(kNoiseSuppression);
  const bool by_hand = values.is_set(kManualOffsets);

  note(values.is_set(kShiftPixelClock) && !values.is_set(kDividePixelClock), kShiftPixelClock,
       "shifts PIXCLK, which takes a divider in bits 6:0");
  note(values.is_set(kStrobeWidth) && !values.is_set(kStrobeEnable), kStrobeWidth,
       "has strobe_width set, but STROBE does not pulse without strobe_enable");
  note(values.is_set(kGlobalReset) && !values.is_set(kSnapshot), kGlobalReset,
       "has global_reset set, which takes R0x1E[8] snapshot_mode");
  note(values.is_set(kUseGshtCtl) && !values.is_set(kGlobalReset), kUseGshtCtl,
       "has use_gsht_ctl set, which takes global_reset");
  note(!row_correction && changed(kBlackLevel), kBlackLevel,
       "is not used while R0x1E[6] noise_suppression is 0; R0x4B is");
  note(row_correction && changed(kRowBlackDefaultOffset), kRowBlackDefaultOffset,
       "is not used while R0x1E[6] noise_suppression is 1; R0x49 is");
  note(by_hand && values.is_set(kDisableOffsets), kManualOffsets,
       "has manual_override set, but disable_calibration holds all offsets at 0");
  note(by_hand && row_correction, kManualOffsets,
       "has manual_override set, but the offsets do not show in the picture while R0x1E[6] "
       "noise_suppression takes them out again");
  note((values.is_set(kLockGreens) && gains_differ(kGreen1, kGreen2)) ||
           (values.is_set(kLockRedBlue) && gains_differ(kRed, kBlue)),
       kLockGreens, "locks two colours, which takes equal analog gains in both");
  if (registers().held()) note_held_writes();
}

}  // namespace vsensor::mt9t031

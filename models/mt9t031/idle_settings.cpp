// Settings that are legal but do nothing, since another one stands in their way.

#include "models/mt9t031/model.h"

namespace vsensor::mt9t031 {

void Model::note_idle_settings() {
  const RegisterValues& values = live();
  const bool row_correction = values.is_set(kNoiseSuppression);
  const bool by_hand = values.is_set(kManualOffsets);

  note_common_idle_settings(checks(), live());
  checks().note_idle(values.is_set(kStrobeWidth) && !values.is_set(kStrobeEnable), kStrobeWidth,
                     "has strobe_width set, but STROBE does not pulse without strobe_enable");
  checks().note_idle(values.is_set(kGlobalReset) && !values.is_set(kSnapshot), kGlobalReset,
                     "has global_reset set, which takes R0x1E[8] snapshot_mode");
  checks().note_idle(values.is_set(kUseGshtCtl) && !values.is_set(kGlobalReset), kUseGshtCtl,
                     "has use_gsht_ctl set, which takes global_reset");
  checks().note_idle(!row_correction && registers().was_changed(kBlackLevel), kBlackLevel,
                     "is not used while R0x1E[6] noise_suppression is 0; R0x4B is");
  checks().note_idle(row_correction && registers().was_changed(kRowBlackDefaultOffset),
                     kRowBlackDefaultOffset,
                     "is not used while R0x1E[6] noise_suppression is 1; R0x49 is");
  checks().note_idle(by_hand && values.is_set(kDisableOffsets), kManualOffsets,
                     "has manual_override set, but disable_calibration holds all offsets at 0");
  checks().note_idle(
      by_hand && row_correction, kManualOffsets,
      "has manual_override set, but the offsets do not show in the picture while R0x1E[6] "
      "noise_suppression takes them out again");
}

}  // namespace vsensor::mt9t031

// Settings that are legal but do nothing.

#include "models/grr_family/model.h"

namespace vsensor::grr_family {

void FamilyModel::note_idle_settings() {
  const auto on = [&](Bits bits) { return live().is_set(bits); };
  note_common_idle_settings(checks(), live());
  checks().note_idle(on(kXorLineValid) && on(kContinuousLineValid), kXorLineValid,
                     "has xor_line_valid set, but continuous_line_valid overrides it");
  checks().note_idle(!on(kRowBlc) && registers().was_changed(kRowBlackTarget), kRowBlackTarget,
                     "is not used while R0x20[6] row_blc is 0; R0x4B is");
  checks().note_idle(on(kRowBlc) && registers().was_changed(kRowBlackDefaultOffset),
                     kRowBlackDefaultOffset, "is not used while R0x20[6] row_blc is 1; R0x49 is");
  checks().note_idle(on(kManualOffsets) && on(kDisableOffsets), kManualOffsets,
                     "has manual_blc set, but disable_calibration holds all offsets at 0");
  checks().note_idle(state_.shutter == Shutter::grr_bulb && on(kShutterDelay), kShutterDelay,
                     "is not used in GRR bulb mode");
}

}  // namespace vsensor::grr_family

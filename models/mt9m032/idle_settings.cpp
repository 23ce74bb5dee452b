// Settings that are legal but do nothing, and those that the data sheet describes only in part.

#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {

void Model::note_idle_settings() {
  const auto on = [&](Bits bits) { return live().is_set(bits); };
  note_common_idle_settings(checks(), live());
  checks().note_idle(on(kOutputBadFrames) && !on(kMaintainFrameRate), kOutputBadFrames,
                     "has output_bad_frames set, which takes maintain_frame_rate");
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

void Model::note_assumptions() {
  if (!live().is_set(kParallel)) {
    report(kAssumedBehaviour, kParallel.address,
           "has bit 12 clear, as for serial output, and the model drives the parallel pins all the "
           "same; the data sheet's parallel set-ups write 0x111E or 0x101E");
  }
  if (live().is_set(kShowDarkColumns) || live().is_set(kShowDarkRows)) {
    report(kAssumedBehaviour, kShowDarkRows.address,
           "shows dark pixels, and the data sheet gives no count; the model has 80 columns and 8 "
           "rows");
  }
}

}  // namespace vsensor::mt9m032

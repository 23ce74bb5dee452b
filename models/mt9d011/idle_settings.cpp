// Settings that are legal but do nothing, and those that the data sheet describes only in part.

#include <fmt/core.h>

#include "models/mt9d011/model.h"

namespace vsensor::mt9d011 {

void Model::note_idle_settings(const Timing& timing) {
  const auto on = [&](Bits bits) { return live().is_set(bits); };
  // A factor's code is an enable bit above two bits of size.
  const auto lacks_enable = [&](Bits code) { return live()[code] > 0 && live()[code] < 4; };
  checks().note_held_writes(kHold);
  checks().note_idle(lacks_enable(column_skip_of(timing.read_mode)), {timing.read_mode},
                     "has a column_skip, which takes bit 7, column_skip_enable");
  checks().note_idle(lacks_enable(row_skip_of(timing.read_mode)), {timing.read_mode},
                     "has a row_skip, which takes bit 4, row_skip_enable");
  checks().note_idle(lacks_enable(kZoom), kZoom, "has a zoom, which takes bit 13, zoom_enable");
  checks().note_idle(on(kShowBorder) && !on(kBorder), kShowBorder,
                     "has show_border set, which takes bit 8, border");
  checks().note_idle(on(kShowBottomRows) && !on(kReadBottomRows), kShowBottomRows,
                     "shows the bottom dark rows, which takes bit 3, read");
  checks().note_idle(on(kXorLineValid) && on(kContinuousLineValid), kXorLineValid,
                     "has xor_line_valid set, but continuous_line_valid overrides it");
  checks().note_idle(on(kShowBadFrames) && on(kRestartBadFrames), kShowBadFrames,
                     "has show_bad_frames set, but restart_bad_frames leaves none to show");
  checks().note_idle(on(kXenon) && on(kLed), kXenon, "has xenon set, but led overrides it");
  checks().note_idle(on(kShowSamples) && !on(kSampleInputs), kShowSamples,
                     "shows the analog inputs' samples, but none are taken without bit 15");
  checks().note_idle(
      !on(kRowCorrection) && on(kRowConstant) && registers().was_changed(kRowConstant),
      kRowConstant, "has a constant, which is added only while bit 10 enables the correction");
  checks().note_idle(
      !on(kOffsetGain), kOffsetGain,
      "has an offset step of 0, so neither the calibration nor R0x61 to R0x64 move black");
}

void Model::note_assumptions(const Timing& timing) {
  const auto note_size = [&](const Axis& axis, Bits size) {
    if (axis.size % axis.skip == 0) return;
    report(kAssumedBehaviour, size.address,
           fmt::format("is {}, which the skip of {} does not divide; the model puts out {}",
                       axis.size, axis.skip, axis.count()));
  };
  note_size(timing.columns, kColumnWidth);
  note_size(timing.rows, kRowWidth);
  if (!fights_eclipse() && registers().was_changed({kAntiEclipse})) {
    report(kAssumedBehaviour, kAntiEclipse,
           fmt::format("is 0x{:04X}; the data sheet describes only 0x0826, so the model leaves "
                       "anti-eclipse off",
                       live().word(kAntiEclipse)));
  }
}

}  // namespace vsensor::mt9d011

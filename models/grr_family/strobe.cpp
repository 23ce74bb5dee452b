// STROBE, between two of an exposure's four time points.

#include <fmt/core.h>

#include "models/grr_family/model.h"

namespace vsensor::grr_family {
namespace {

enum StrobePoint { kFirstTrigger, kSimultaneousExposure, kShutterWidth, kSecondTrigger };

}  // namespace

// Outside the bulb modes, the second trigger comes when the shutter width has passed.
Cycle FamilyModel::strobe_point(int code, Cycle exposure_start) const {
  const Timing timing = traits_.timing_of(upcoming());
  if (code == kFirstTrigger) return exposure_start;
  const Cycle counted_from = exposure_start + shutter_extra();
  if (code != kSimultaneousExposure) return counted_from + timing.shutter_time();
  return counted_from +
         (is_global(state_.shutter) ? timing.blank_rows : timing.frame_rows()) * timing.row_time;
}

void FamilyModel::schedule_strobe(Cycle exposure_start) {
  const int start = live()[kStrobeStart];
  const int end = live()[kStrobeEnd];
  const bool bulb = is_bulb(state_.shutter);
  if (bulb && start == kSecondTrigger) return;
  const Cycle rise = strobe_point(start, exposure_start);
  if (bulb && end == kSecondTrigger) {
    at(rise, [this] {
      if (!in_frame() && (state_.phase == Phase::bulb || state_.phase == Phase::running))
        set_signal(kStrobePin, true);
    });
    return;
  }
  const Cycle fall = strobe_point(end, exposure_start);
  if (end <= start || fall == rise) {
    at(rise, [this] { pulse_strobe_for_a_row(); });
  } else if (fall < rise) {
    report_no_strobe();
  } else {
    at(rise, [this] { set_signal(kStrobePin, true); });
    at(fall, [this] { set_signal(kStrobePin, false); });
  }
}

void FamilyModel::end_bulb_strobe() {
  if (live()[kStrobeStart] == kSecondTrigger) {
    pulse_strobe_for_a_row();
  } else if (live()[kStrobeEnd] == kSecondTrigger) {
    if (!signal(kStrobePin)) report_no_strobe();
    set_signal(kStrobePin, false);
  }
}

void FamilyModel::pulse_strobe_for_a_row() {
  // After the frame no rows are counted, and the pulse is one array clock.
  const bool frame_is_over = state_.phase == Phase::waiting || state_.phase == Phase::clearing;
  set_signal(kStrobePin, true);
  at(now() + (frame_is_over ? 2 : traits_.timing_of(live()).row_time),
     [this] { set_signal(kStrobePin, false); });
}

void FamilyModel::report_no_strobe() {
  if (!live().is_set(kStrobeEnable)) return;
  const int start = live()[kStrobeStart];
  report(kStrobeSuppressed, kStrobeStart.address,
         fmt::format("starts STROBE at time point {}, {} rows into the exposure, but end point {} "
                     "comes before that, so there is no pulse; lengthen the exposure or choose an "
                     "earlier strobe_start",
                     start, strobe_point(start, 0) / traits_.timing_of(upcoming()).row_time,
                     live()[kStrobeEnd]));
}

}  // namespace vsensor::grr_family

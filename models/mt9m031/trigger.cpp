// What is wrong with a trigger. Its level starts frames in follow_run_controls().

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/units.h"
#include "models/mt9m031/model.h"
#include "models/mt9m031/pll.h"

namespace vsensor::mt9m031 {
namespace {

constexpr int kMinTriggeredRows = 3;

}  // namespace

std::optional<TriggerTiming> Model::trigger_timing() const {
  if (live().is_set(kStream) || !live().is_set(kGpiEnable)) return std::nullopt;
  const Readout readout = readout_of(pending());
  const std::int64_t row = readout.line_clocks;
  const int exposure_rows = state_.ae ? state_.ae->rows : pending()[context_of(pending()).coarse];
  const std::int64_t period = hundredths_of_row(kTriggerToExposure, row) +
                              std::max<std::int64_t>(exposure_rows * row, 1) +
                              raster_of(readout, 0).fv_rise + readout.frame_lines * row;
  // Not duration_of(): the PLL may be off until the trigger comes.
  const Pll pll = live().is_set(kPllBypass) ? Pll{} : Pll::of(live());
  const Frequency clock = pll.pixclk(extclk().stopped() ? part().default_extclk : extclk());
  return TriggerTiming{kTriggerPin, clock.periods(hundredths_of_row(kMinTrigger, row)),
                       clock.periods(period)};
}

void Model::on_trigger(bool level) {
  if (!level) {
    const std::optional<Cycle> rose = std::exchange(state_.trigger_rose, std::nullopt);
    if (!rose || !state_.readout) return;
    const std::int64_t min = hundredths_of_row(kMinTrigger, state_.readout->line_clocks);
    if (now() - *rose >= min - 1) return;
    report(kTriggerTooShort, "trigger",
           fmt::format("TRIGGER was high for {}; the minimum is 10 rows, {}",
                       format_duration(duration_of(now() - *rose)),
                       format_duration(duration_of(min))));
    return;
  }

  const auto ignored = [&](std::string_view subject, std::string_view reason) {
    report(kTriggerIgnored, subject,
           fmt::format("TRIGGER is ignored: {}. R0x301A is 0x{:04X}; trigger mode needs bit 2 "
                       "clear and bits 8 and 11 set",
                       reason, live().word(kResetRegister)));
  };
  if (live().is_set(kStream)) {
    ignored("stream", "the part is streaming, so its frames have nothing to do with the trigger");
  } else if (!live().is_set(kGpiEnable)) {
    ignored("gpi", "the input pins are disabled");
  } else if (input(kStandbyPin)) {
    report(kTriggerIgnored, "standby", "TRIGGER is ignored: STANDBY is high");
  } else if (state_.run != Run::standby) {
    checks().early_trigger(
        "busy",
        "TRIGGER rose before the last frame was over; the pulse is lost unless it lasts until "
        "the part is ready. Wait for FV to fall, and then for the vertical blanking");
  } else {
    state_.trigger_rose = now();
    // The documented intervals are good to a hundredth of a row.
    if (!state_.readout || state_.ready_for_trigger - now() <= state_.readout->line_clocks / 100) {
      return;
    }
    checks().early_trigger(
        "blanking", fmt::format("TRIGGER rose {} too soon: a period takes 26.42 rows, plus the "
                                "integration time, plus frame_length_lines",
                                format_duration(duration_of(state_.ready_for_trigger - now()))));
  }
}

void Model::check_trigger_setup() {
  const Context& context = context_of(live());
  if (!live().is_set(kForcedPllOn) && !live().is_set(kPllBypass)) {
    report(kPllNotLocked, kResetRegister,
           "has bit 11 forced_pll_on clear, so the PLL is off when a trigger comes; trigger mode "
           "needs it set");
  }
  if (!state_.ae) {
    checks().range(kValueOutOfRange, context.coarse.address, "a triggered exposure, in rows,",
                   live()[context.coarse], kMinTriggeredRows, 0xFFFF);
  }
  if (live().is_set(context.fine)) {
    report(kAssumedBehaviour, context.fine.address,
           "is left out in trigger mode, where the developer guide gives exposures in whole rows");
  }
}

}  // namespace vsensor::mt9m031

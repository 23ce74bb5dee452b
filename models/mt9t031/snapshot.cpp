// Snapshots, the global shutter release and STROBE.

#include <fmt/core.h>

#include <algorithm>

#include "models/mt9t031/model.h"
#include "models/mt9t031/timing.h"

namespace vsensor::mt9t031 {
namespace {

// All from the sheet's sections on STROBE and the global shutter, in rows or pixel clocks.
constexpr int kRowsFromStrobeToReadout = 16;
constexpr int kMinGlobalReset = 18'820;
constexpr int kGshtCtlToExposure = 1'000;
constexpr int kProgrammedStrobeOverhead = 2'000;

Cycle global_strobe_to_readout(const Timing& timing) {
  return std::min(kRowsFromStrobeToReadout, timing.blank_rows) * timing.row_time;
}

}  // namespace

void Model::pulse_strobe(Cycle rise, Cycle fall) {
  at(rise, [this] { set_signal(kStrobe, true); });
  at(fall, [this] { set_signal(kStrobe, false); });
}

void Model::schedule_rolling_strobe(Cycle readout, const RegisterValues& exposing) {
  if (!live().is_set(kStrobeEnable)) return;
  const Timing timing(exposing);
  // The rows in which the whole window is integrating.
  const std::int64_t common = timing.shutter_rows - timing.rows - timing.blank_rows;
  const std::int64_t width = live().is_set(kStrobeWidth) ? common - kRowsFromStrobeToReadout : 1;
  const Cycle fall = readout - kRowsFromStrobeToReadout * timing.row_time;
  if (common > 0 && width > 0 && fall > now()) {
    const Cycle rise = fall - width * timing.row_time;
    pulse_strobe(rise, fall);
    // Each row is reset a shutter width before its own row time.
    const Cycle all_reset = readout + (timing.rows - timing.shutter_rows) * timing.row_time;
    if (rise >= all_reset) return;
    report(kUnevenFlash, kShutterWidth.address,
           fmt::format("is {} rows, so STROBE fires before all rows are reset, and a flash misses "
                       "the last ones; it needs at least {}",
                       timing.shutter_rows, timing.rows + kRowsFromStrobeToReadout + 1));
    return;
  }
  const int blank_and_height = timing.rows + timing.blank_rows;
  report(kStrobeSuppressed, kShutterWidth.address,
         fmt::format("is {} rows, so STROBE does not pulse: that takes more than {} rows",
                     timing.shutter_rows,
                     live().is_set(kStrobeWidth)
                         ? blank_and_height + kRowsFromStrobeToReadout
                         : std::max(blank_and_height, kRowsFromStrobeToReadout)));
}

std::optional<TriggerTiming> Model::trigger_timing() const {
  const Shutter mode = shutter();
  if (mode == Shutter::continuous) return std::nullopt;
  const Timing timing(pending());
  Cycle period =
      timing.shutter_rows * timing.row_time + frame_plan(pending(), pending()).raster.fv_fall + 1;
  if (mode == Shutter::snapshot) return TriggerTiming{kTrigger, 0, duration_of(period)};
  const bool programmed = mode == Shutter::global_programmed;
  period += kMinGlobalReset + (programmed ? kProgrammedStrobeOverhead : 0) +
            global_strobe_to_readout(timing);
  return TriggerTiming{programmed ? kGshtCtl : kTrigger, duration_of(kMinGlobalReset),
                       duration_of(period)};
}

bool Model::ready_for_trigger(std::string_view pin) {
  if (!enabled()) {
    report(kTriggerIgnored, pin, fmt::format("{} is ignored in standby", pin));
    return false;
  }
  if (frame_due_ || (in_frame() && !masked() && now() <= frame_start() + plan().raster.fv_fall)) {
    checks().early_trigger(
        pin, fmt::format("{} came while the frame before was still being {}, and is ignored; wait "
                         "for FRAME_VALID to fall",
                         pin, frame_due_ ? "exposed" : "read out"));
    return false;
  }
  return true;
}

void Model::begin_snapshot() {
  stop();
  latch_all();
  const Timing timing(live());
  const Cycle readout = now() + timing.shutter_rows * timing.row_time;
  schedule_rolling_strobe(readout, live());
  frame_due_ = true;
  at(readout, [this] {
    frame_due_ = false;
    FrameStart how;
    how.latch = false;
    start_frame(how);
  });
}

void Model::begin_global_reset(std::string_view pin) {
  if (!ready_for_trigger(pin)) return;
  stop();
  reset_began_at_ = now();
}

// Returns whether the pin's rise began a global reset.
bool Model::end_reset_pulse(std::string_view pin) {
  if (!reset_began_at_) {
    report(kTriggerIgnored, fmt::format("{} fell", pin),
           fmt::format("{} fell, but its rise began no global reset: it must rise while the part "
                       "waits in this mode",
                       pin));
    return false;
  }
  if (const Cycle length = now() - *reset_began_at_; length < kMinGlobalReset) {
    report(kTriggerTooShort, pin,
           fmt::format("{} was high for {} pixel clocks; the global reset needs {}", pin, length,
                       kMinGlobalReset));
  }
  return true;
}

void Model::read_out_global(Cycle exposure_start, Cycle strobe_earliest, Cycle strobe_end) {
  const Timing timing(live());
  pulse_strobe(live().is_set(kStrobeWidth) ? strobe_earliest : strobe_end - timing.row_time,
               strobe_end);
  const Cycle readout = strobe_end + global_strobe_to_readout(timing);
  exposure_start = std::min(exposure_start, readout);
  FrameStart how;
  how.latch = false;
  how.global_reset = time_of(exposure_start);
  how.exposure_clocks = readout - exposure_start;
  reset_began_at_.reset();
  exposure_starts_at_.reset();
  frame_due_ = true;
  at(readout, [this, how] {
    frame_due_ = false;
    start_frame(how);
  });
}

void Model::on_trigger(bool level) {
  const Shutter mode = shutter();
  if (mode == Shutter::snapshot) {
    if (!level && ready_for_trigger("TRIGGER")) begin_snapshot();
  } else if (mode != Shutter::global_bulb) {
    if (level) return;
    report(kTriggerIgnored, "TRIGGER",
           mode == Shutter::continuous
               ? "TRIGGER is ignored: the part runs free, since R0x1E[8] snapshot_mode is 0"
               : "TRIGGER is ignored: with R0x21 = 3, GSHT_CTL starts the exposure");
  } else if (level) {
    begin_global_reset("TRIGGER");
  } else if (end_reset_pulse("TRIGGER")) {
    if (!exposure_starts_at_) {
      report(kTriggerTooEarly, "bulb",
             "TRIGGER fell, but GSHT_CTL had not fallen to begin the exposure, so the frame is "
             "dark; in bulb mode raise GSHT_CTL, raise TRIGGER, lower GSHT_CTL, lower TRIGGER");
    }
    latch_all();
    const Timing timing(live());
    read_out_global(exposure_starts_at_.value_or(kNever), now(),
                    now() + timing.shutter_rows * timing.row_time);
  }
}

void Model::on_gsht_ctl(bool level) {
  const Shutter mode = shutter();
  if (mode == Shutter::global_bulb) {
    if (!level && reset_began_at_) exposure_starts_at_ = now() + kGshtCtlToExposure;
  } else if (mode != Shutter::global_programmed) {
    if (!level) return;
    report(kTriggerIgnored, "GSHT_CTL",
           "GSHT_CTL is ignored unless R0x1E[8] snapshot_mode and R0x21[0] global_reset are set");
  } else if (level) {
    begin_global_reset("GSHT_CTL");
  } else if (end_reset_pulse("GSHT_CTL")) {
    latch_all();
    const Timing timing(live());
    read_out_global(now() + kGshtCtlToExposure, now() + kGshtCtlToExposure,
                    now() + timing.shutter_rows * timing.row_time + kProgrammedStrobeOverhead);
  }
}

}  // namespace vsensor::mt9t031

// The first trigger, which starts an exposure, and the second, which ends a bulb one.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/units.h"
#include "models/grr_family/model.h"

namespace vsensor::grr_family {
namespace {

// An ERS bulb exposure must be longer than this.
constexpr int kMinBulbRows = 4;

}  // namespace

std::optional<TriggerTiming> FamilyModel::trigger_timing() const {
  const Shutter mode = shutter_in(pending());
  if (mode == Shutter::ers_continuous) return std::nullopt;
  const Timing timing = traits_.timing_of(pending());
  const bool ers_bulb = mode == Shutter::ers_bulb;
  const Cycle pulse = ers_bulb ? kMinBulbRows * timing.row_time + 1 : 0;
  const Cycle bulb = ers_bulb ? (kMinBulbRows + 1) * timing.row_time : 2;
  const Cycle timed = timing.shutter_time() + (is_global(mode) ? traits_.global_extra : 0);
  const Cycle rest =
      is_global(mode) ? traits_.all_reset_clocks + 1 : timing.trigger_wait_rows * timing.row_time;
  const Cycle period = (is_bulb(mode) ? bulb : timed) +
                       traits_.frame_of(pending(), mode, timing.shutter_rows).raster.fv_fall + 1 +
                       rest;
  return TriggerTiming{kTriggerPin, duration_of(pulse), duration_of(period)};
}

// `moved` is false if only the pin's sense may have changed.
void FamilyModel::follow_trigger_pin(bool moved) {
  const bool active = input(kTriggerPin) == live().is_set(kInvertTrigger);
  if (active == state_.pin_active) return;
  state_.pin_active = active;
  state_.pin_has_triggered = false;
  if (!active) {
    if (state_.phase == Phase::bulb) end_bulb();
    return;
  }
  const bool is_kept = state_.phase == Phase::clearing || state_.phase == Phase::restarting;
  if (moved && admit_trigger("TRIGGER goes active", is_kept)) state_.trigger_kept |= is_kept;
  try_trigger();
}

void FamilyModel::write_trigger() {
  if (state_.phase == Phase::bulb) {
    registers().force(kTriggerBit, 0);
    end_bulb();
  } else if (admit_trigger("R0x0B[2] trigger is set", true)) {
    try_trigger();
  } else {
    registers().force(kTriggerBit, 0);
  }
}

// Says what is wrong with a first trigger now; false if the part has no use for one.
bool FamilyModel::admit_trigger(std::string_view source, bool is_kept) {
  const auto ignore = [&](std::string_view reason) {
    report(kTriggerIgnored, source, fmt::format("{}, but {}", source, reason));
    return false;
  };
  if (state_.in_standby) return ignore("the part is in standby; " + how_to_wake());
  if (state_.phase == Phase::restarting || state_.phase == Phase::paused) {
    if (pending().is_set(kSnapshot) && !is_kept) {
      report(
          kTriggerTooEarly, "paused",
          fmt::format("{} while a restart is paused; it is lost unless it is held until R0x0B[1] "
                      "is cleared",
                      source));
    }
    if (pending().is_set(kSnapshot)) return true;
  } else if (state_.shutter == Shutter::ers_continuous && pending().is_set(kSnapshot)) {
    return ignore(
        "snapshot mode begins only when the running frame ends; restart with R0x0B[0] "
        "to begin it at once");
  }
  if (state_.shutter == Shutter::ers_continuous) {
    return ignore("the part is in continuous mode; set R0x1E[8] snapshot");
  }
  const bool exposing = !in_frame() || state_.next_readout;
  if (state_.phase == Phase::clearing) {
    checks().early_trigger(
        "clearing",
        fmt::format("{} {} before the reset of all rows ends, so the exposure starts that late",
                    source, format_duration(duration_of(state_.ready_at - now()))));
  } else if (state_.phase != Phase::waiting && (exposing || now() < state_.ready_at)) {
    const char* outcome = state_.shutter_free ? "its exposure overlaps the readout"
                          : is_kept           ? "it waits until the shutter is free"
                                    : "it is lost unless it is held until the shutter is free";
    checks().early_trigger("busy", fmt::format("{} while the frame before is still being {}; {}",
                                               source, exposing ? "exposed" : "read out", outcome));
  }
  return true;
}

bool FamilyModel::trigger_present() const {
  return state_.pin_active || state_.trigger_kept || live().is_set(kTriggerBit);
}

void FamilyModel::try_trigger() {
  const bool overlaps = state_.shutter_free && !mode_change_due();
  if (state_.in_standby || !trigger_present() || (state_.phase != Phase::waiting && !overlaps))
    return;
  const bool pulse_has_ended = !state_.pin_active && !live().is_set(kTriggerBit);
  if (state_.pin_active && std::exchange(state_.pin_has_triggered, true)) {
    report(kTriggerHeld, "trigger",
           fmt::format(
               "TRIGGER is still {} when the next exposure can start. It is level-sensitive, "
               "so frames follow each other until it is released; R0x1E[9] invert_trigger is {}",
               input(kTriggerPin) ? "high" : "low", live()[kInvertTrigger]));
  }
  state_.trigger_kept = state_.shutter_free = false;
  registers().force(kTriggerBit, 0);
  if (overlaps) {
    state_.next_readout = now() + traits_.timing_of(upcoming()).shutter_time();
    schedule_strobe(now());
    return;
  }
  expose_for_trigger();
  if (state_.phase == Phase::bulb && pulse_has_ended) end_bulb();
}

void FamilyModel::expose_for_trigger() {
  abandon_frame();
  // Writes since the last frame apply to this one, as after a restart.
  latch_all();
  schedule_strobe(now());
  if (is_bulb(state_.shutter)) {
    state_.phase = Phase::bulb;
    state_.bulb_began = now();
    state_.bulb_began_time = time_of(now());
    return;
  }
  state_.phase = Phase::running;
  const Timing timing = traits_.timing_of(live());
  FrameStart how;
  how.latch = false;
  const Cycle open = timing.shutter_time() + shutter_extra();
  if (is_global(state_.shutter)) {
    how.global_reset = time_of(now() + timing.shutter_overhead);
    how.exposure_clocks = std::max<Cycle>(open - timing.shutter_overhead, 1);
  }
  at(now() + open, [this, how] { start_frame(how); });
}

void FamilyModel::end_bulb() {
  const Timing timing = traits_.timing_of(live());
  const Cycle open = std::max<Cycle>(now() - state_.bulb_began, 1);
  // GRR counts array clocks, and ERS whole rows.
  const Cycle step = is_global(state_.shutter) ? 2 : timing.row_time;
  const Cycle exposure = (open + step - 1) / step * step;
  FrameStart how;
  how.latch = false;
  if (is_global(state_.shutter)) {
    how.global_reset = state_.bulb_began_time;
    how.exposure_clocks = exposure;
  } else {
    how.exposure_clocks = std::max<Cycle>(exposure - timing.shutter_overhead, 1);
    if (open <= kMinBulbRows * timing.row_time) {
      report(kTriggerTooShort, "bulb",
             fmt::format("an ERS bulb exposure lasts {}; it must be longer than {} rows, {}",
                         format_duration(duration_of(open)), kMinBulbRows,
                         format_duration(duration_of(kMinBulbRows * timing.row_time))));
    }
    checks().range(kValueOutOfRange, kShutterWidthLower.address,
                   "the shutter width in ERS bulb mode", timing.shutter_rows,
                   traits_.min_bulb_shutter, 0xFFFFF);
  }
  state_.phase = Phase::running;
  at(state_.bulb_began + exposure, [this, how] {
    end_bulb_strobe();
    start_frame(how);
  });
}

std::optional<std::string> FamilyModel::why_no_trigger() const {
  const bool inverted = live().is_set(kInvertTrigger);
  if (state_.phase == Phase::bulb) {
    return fmt::format("a bulb exposure is open: {}write 0x0001 to R0x0B restart to end it",
                       !state_.pin_active ? ""
                       : inverted         ? "take TRIGGER low, or "
                                          : "take TRIGGER high, or ");
  }
  if (state_.phase == Phase::running || trigger_present()) return std::nullopt;
  if (state_.stays_in_snapshot && !pending().is_set(kSnapshot)) {
    return "it stays in snapshot mode, though R0x1E[8] is clear, until a restart: write 0x0001 to "
           "R0x0B restart";
  }
  if (!(mode_change_due() ? pending() : live()).is_set(kSnapshot)) return std::nullopt;
  if (!pending().is_set(kSnapshot)) {
    return "it stays in snapshot mode while R0x07[0] synchronize_changes holds the write to R0x1E: "
           "clear that bit";
  }
  return fmt::format(
      "it is in snapshot mode and waits for a trigger: take TRIGGER {}, set R0x0B[2], "
      "or write 0x{:04X} to R0x1E read_mode_1{} for continuous frames",
      inverted ? "high" : "low", traits_.continuous_mode,
      traits_.snapshot_ends_by_restart ? " and then restart" : "");
}

}  // namespace vsensor::grr_family

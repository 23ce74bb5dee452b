// The way from one frame to the next in the five operating modes, and restart.

#include <algorithm>

#include "models/grr_family/model.h"

namespace vsensor::grr_family {

// Between frames: applies all writes, resets all rows if that is due, and exposes or waits.
void FamilyModel::begin() {
  state_.phase = Phase::clearing;
  state_.shutter_free = false;
  state_.next_readout.reset();
  latch_all();
  if (shutter_in(live()) != state_.shutter) state_.rows_cleared = false;
  state_.shutter = shutter_in(live());
  state_.stays_in_snapshot =
      traits_.snapshot_ends_by_restart && state_.shutter != Shutter::ers_continuous;
  if (!state_.rows_cleared) {
    state_.ready_at = now() + traits_.all_reset_clocks;
    at(state_.ready_at, [this] {
      state_.rows_cleared = true;
      begin();
    });
  } else if (state_.shutter == Shutter::ers_continuous) {
    state_.trigger_kept = false;
    registers().force(kTriggerBit, 0);
    expose_then_start();
  } else {
    state_.phase = Phase::waiting;
    state_.ready_at = now();
    try_trigger();
  }
}

void FamilyModel::abandon_frame() {
  cut_frame();
  set_signal(kStrobePin, false);
}

Shutter FamilyModel::shutter_in(const RegisterValues& values) const {
  return state_.stays_in_snapshot && !values.is_set(kSnapshot) ? state_.shutter
                                                               : shutter_of(values);
}

bool FamilyModel::mode_change_due() const {
  return !live().is_set(kSynchronizeChanges) && shutter_in(pending()) != state_.shutter;
}

void FamilyModel::follow_mode() {
  const bool between_frames = state_.phase == Phase::clearing || state_.phase == Phase::waiting;
  if (!between_frames || !mode_change_due()) return;
  abandon_frame();
  begin();
}

void FamilyModel::on_exposure_start(Cycle start, const FramePlan& /*plan*/) {
  state_.phase = Phase::running;
  schedule_strobe(start);
}

void FamilyModel::on_frame_start() {
  // The mode was written while this frame was being exposed.
  if (shutter_in(live()) != state_.shutter) {
    abandon_frame();
    begin();
    return;
  }
  calibrate();
  if (outputs_on() && !masked()) check_frame();

  const Timing timing = traits_.timing_of(upcoming());
  const Cycle next_shutter =
      std::max(now() + timing.row_time, now() + plan().raster.length - timing.shutter_time());
  state_.ready_at = now() + plan().raster.fv_fall +
                    (is_global(state_.shutter) ? traits_.all_reset_clocks
                                               : timing.trigger_wait_rows * timing.row_time);
  state_.shutter_free = false;
  state_.next_readout.reset();
  if (state_.shutter == Shutter::ers_continuous) {
    schedule_strobe(next_shutter);
  } else if (state_.shutter == Shutter::ers_snapshot) {
    at(next_shutter, [this] {
      state_.shutter_free = true;
      try_trigger();
    });
  } else if (is_global(state_.shutter)) {
    state_.rows_cleared = false;
  }
}

void FamilyModel::on_frame_end() {
  if (state_.next_readout) {
    at(*state_.next_readout, [this] { start_frame(); });
  } else if (mode_change_due()) {
    abandon_frame();
    begin();
  } else if (state_.shutter == Shutter::ers_continuous) {
    start_frame();
  } else {
    begin();
  }
}

void FamilyModel::write_restart(std::uint16_t word, std::uint16_t before) {
  const bool pause = kPauseRestart.of(word) != 0;
  const bool asked = kRestart.of(word) != 0;
  if (state_.phase == Phase::paused || state_.phase == Phase::restarting) {
    const bool allowed = traits_.wakes_by_clearing_restart && !enabled();
    if (!pause && !asked && kPauseRestart.of(before) != 0 && !allowed) {
      report(
          kPauseEndedWithoutRestart, kRestart.address,
          "is written 0 to end a pause; write 0x0001, and the part clears the restart bit itself");
    }
    registers().force(kRestart, 1);
    if (state_.phase == Phase::paused) end_restart();
  } else if (asked && !pause && state_.phase == Phase::bulb && !mode_change_due() &&
             (registers().held() || pending().is_set(kSnapshot))) {
    registers().force(kRestart, 0);
    end_bulb();
  } else if (asked) {
    restart();
  }
  if (kTriggerBit.of(word) != 0) write_trigger();
}

// The row on the pins is finished, and one more row time passes.
void FamilyModel::restart() {
  const std::int64_t row = traits_.timing_of(live()).row_time;
  const Cycle row_ends = in_frame() ? now() + row - (now() - frame_start()) % row : now() + row;
  state_.phase = Phase::restarting;
  state_.shutter_free = state_.stays_in_snapshot = false;
  sequencer().cancel(Sequencer::Scope::frame);
  at(sequencer().end_of_line(), [this, resume = row_ends + row] {
    abandon_frame();
    at(resume, [this] { end_restart(); });
  });
}

void FamilyModel::end_restart() {
  if (live().is_set(kPauseRestart)) {
    state_.phase = Phase::paused;
    return;
  }
  registers().force(kRestart, 0);
  begin();
}

}  // namespace vsensor::grr_family

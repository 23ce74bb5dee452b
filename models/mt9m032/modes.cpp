// The way from one frame to the next in the five operating modes, and restart.

#include <algorithm>

#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {

// Between frames: applies all writes, resets all rows if that is due, and exposes or waits.
void Model::begin() {
  state_.phase = Phase::clearing;
  state_.shutter_free = false;
  state_.next_readout.reset();
  latch_all();
  if (shutter_of(live()) != state_.shutter) state_.rows_cleared = false;
  state_.shutter = shutter_of(live());
  if (!state_.rows_cleared) {
    state_.ready_at = now() + kAllResetClocks;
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

void Model::abandon_frame() {
  cut_frame();
  set_signal(kStrobePin, false);
}

bool Model::mode_change_due() const {
  return !live().is_set(kSynchronizeChanges) && shutter_of(pending()) != state_.shutter;
}

void Model::follow_mode() {
  const bool between_frames = state_.phase == Phase::clearing || state_.phase == Phase::waiting;
  if (!between_frames || !mode_change_due()) return;
  abandon_frame();
  begin();
}

void Model::on_exposure_start(Cycle start, const FramePlan& /*plan*/) {
  state_.phase = Phase::running;
  schedule_strobe(start);
}

void Model::on_frame_start() {
  // The mode was written while this frame was being exposed.
  if (shutter_of(live()) != state_.shutter) {
    abandon_frame();
    begin();
    return;
  }
  calibrate();
  if (pixclk_enabled() && !masked()) check_frame();

  const Timing timing(upcoming());
  const Cycle next_shutter =
      std::max(now() + timing.row_time, now() + plan().raster.length - timing.shutter_time());
  state_.ready_at =
      now() + plan().raster.fv_fall +
      (is_global(state_.shutter) ? kAllResetClocks
                                 : (timing.blank_rows - 1 - kDarkRows) * timing.row_time);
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

void Model::on_frame_end() {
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

void Model::write_restart(std::uint16_t word, std::uint16_t before) {
  const bool pause = kPauseRestart.of(word) != 0;
  const bool asked = kRestart.of(word) != 0;
  if (state_.phase == Phase::paused || state_.phase == Phase::restarting) {
    // The data sheet's way out of standby clears both bits.
    if (!pause && !asked && kPauseRestart.of(before) != 0 && live().is_set(kChipEnable)) {
      report(
          kPauseEndedWithoutRestart, kRestart.address,
          "is written 0 to end a pause; write 0x0001, and the part clears the restart bit itself");
    }
    registers().force(kRestart, 1);
    if (state_.phase == Phase::paused) end_restart();
  } else if (asked && !pause && state_.phase == Phase::bulb && !mode_change_due()) {
    registers().force(kRestart, 0);
    end_bulb();
  } else if (asked) {
    restart();
  }
  if (kTriggerBit.of(word) != 0) write_trigger();
}

// The row on the pins is finished, and one more row time passes.
void Model::restart() {
  const std::int64_t row = Timing(live()).row_time;
  const Cycle row_ends = in_frame() ? now() + row - (now() - frame_start()) % row : now() + row;
  state_.phase = Phase::restarting;
  state_.shutter_free = false;
  sequencer().cancel(Sequencer::Scope::frame);
  at(sequencer().end_of_line(), [this, resume = row_ends + row] {
    abandon_frame();
    at(resume, [this] { end_restart(); });
  });
}

void Model::end_restart() {
  if (live().is_set(kPauseRestart)) {
    state_.phase = Phase::paused;
    return;
  }
  registers().force(kRestart, 0);
  begin();
}

}  // namespace vsensor::mt9m032

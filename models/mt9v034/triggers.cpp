// Snapshot mode, in which a pin starts each exposure, and slave mode, in which pins also end it and
// start each row.

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "base/units.h"
#include "models/mt9v034/model.h"

namespace vsensor::mt9v034 {
namespace {

// For an FV that stays high until a later row's raster takes over.
constexpr Cycle kUntilFurtherNotice = Cycle{1} << 50;

}  // namespace

// The pin is taken at the next PIXCLK period, hence one more.
std::optional<TriggerTiming> Model::trigger_timing() const {
  if (mode_of(pending()) != OperatingMode::snapshot) return std::nullopt;
  const Timing timing(pending());
  const Sysclks exposure = state_.automatic.rows(pending()) * timing.row +
                           pending()[context_of(pending()).fine_shutter()];
  const Cycle cycles = std::max<Cycle>(timing.cycles(exposure), 1) + 1;
  const Frequency sysclk = extclk().stopped() ? part().default_extclk : extclk();
  return TriggerTiming{kExposure, 0,
                       sysclk.periods(cycles * timing.column_bin + timing.readout_time()) + 1};
}

void Model::take_snapshot() {
  if (!std::exchange(state_.trigger_is_new, false)) {
    report(kTriggerHeld, "exposure",
           "EXPOSURE is still high when the part is ready again, so it takes another frame");
  }
  expose_before_frame();
}

void Model::on_exposure_pin(bool level) {
  if (!level) {
    state_.trigger_is_new = true;
    return;
  }
  const bool ready = state_.phase == Phase::waiting;
  if (state_.phase == Phase::standby || state_.phase == Phase::asleep) {
    report(kTriggerIgnored, "standby",
           "EXPOSURE is ignored: the part is in standby, or asleep in monitor mode");
  } else if (state_.mode == OperatingMode::master && mode_of(pending()) == OperatingMode::master) {
    report(kTriggerIgnored, "master",
           "EXPOSURE is ignored: the part is in master mode, so its frames have nothing to do with "
           "the pin; snapshot mode is 3 in R0x07[4:3]");
  } else if (state_.mode == OperatingMode::master) {
    report(kTriggerTooEarly, "master",
           "EXPOSURE rose while master mode still had a frame to finish; wait for it, or write 1 "
           "to R0x0C reset after changing the mode");
  } else if (state_.mode == OperatingMode::snapshot && ready) {
    take_snapshot();
  } else if (state_.mode == OperatingMode::snapshot) {
    checks().early_trigger("snapshot",
                           "EXPOSURE rose before the last frame's vertical blanking was over; the "
                           "pulse is lost unless it lasts until then");
  } else if (state_.slave_exposure) {
    report(kTriggerTooEarly, "exposing",
           "EXPOSURE rose again before STFRM_OUT had ended the exposure; the pulse is lost");
  } else if (!ready && !state_.timing->simultaneous) {
    report(kTriggerTooEarly, "sequential",
           "EXPOSURE rose during a readout, and is lost: with R0x07[8] simultaneous clear, an "
           "exposure may begin only after FV has fallen");
  } else {
    state_.slave_exposure = time_of(now());
    set_signal(kLed, true);
  }
}

bool Model::ignores_slave_pulse(std::string_view pin) {
  if (state_.mode == OperatingMode::slave) return false;
  report(kTriggerIgnored, pin,
         fmt::format("{} is driven, but is an input only in slave mode, which is 0 in R0x07[4:3]",
                     pin));
  return true;
}

void Model::on_frame_pulse() {
  if (ignores_slave_pulse("STFRM_OUT")) return;
  if (state_.phase == Phase::reading) {
    report(kTriggerTooEarly, "frame",
           fmt::format("STFRM_OUT rose during a readout, and is lost; a frame takes {} pulses on "
                       "STLN_OUT, and {} have come",
                       state_.timing->frame_rows, state_.line_pulses));
    return;
  }
  if (state_.phase != Phase::waiting) {
    report(kTriggerIgnored, "frame",
           "STFRM_OUT is ignored: the part is in standby, or asleep in monitor mode");
    return;
  }
  if (!state_.slave_exposure) {
    report(kTriggerTooEarly, "unexposed",
           "STFRM_OUT rose before EXPOSURE had begun an exposure, so the frame is black");
  }
  const Time end = time_of(now());
  const Time begin = std::exchange(state_.slave_exposure, std::nullopt).value_or(end);
  const Sysclks length = std::llround(to_seconds(end - begin) * extclk().hertz());
  const Sysclks row = state_.timing->row;
  state_.next_exposure = {
      upcoming(), static_cast<int>(std::min<Sysclks>(length / row, kMaxShutter)), row, length};
  state_.line_pulses = 0;
  state_.ready_for_line = 0;
  begin_frame();
}

// Pulses between readouts are allowed, and do nothing.
void Model::on_line_pulse() {
  if (ignores_slave_pulse("STLN_OUT") || state_.phase != Phase::reading) return;
  const Timing& timing = *state_.timing;
  if (state_.line_pulses == timing.frame_rows) return;
  if (now() < state_.ready_for_line) {
    report(kTriggerTooEarly, "line",
           fmt::format("STLN_OUT rose inside a row, and is lost; the shortest period is the row "
                       "time, {} SYSCLK periods or {}",
                       timing.row, format_duration(extclk().periods(timing.row))));
    return;
  }
  state_.ready_for_line = now() + timing.row_cycles();
  read_slave_row(state_.line_pulses++ - timing.blank_rows);
}

// The rows of blanking come first, with negative numbers.
void Model::read_slave_row(int line) {
  const Timing& timing = *state_.timing;
  const Cycle start = now() + timing.line_sync_lead();
  const bool last = line == timing.lines() - 1;
  Raster raster = timing.raster(0, 1, timing.row_cycles());
  if (line >= 0) lvds_.announce(start, raster, line == 0, last);
  if (!last) raster.fv_fall = kUntilFurtherNotice;
  at(start, [this, raster, line] {
    state_.first_line = line;
    sequencer().start_raster(raster, line < 0);
  });
  if (last) at(start + timing.row_start(1), [this] { end_readout(); });
}

}  // namespace vsensor::mt9v034

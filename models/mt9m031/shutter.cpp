// Exposures, and the FLASH pin. An exposure ends as its frame starts. It overlaps the frame before
// if it can; if not, it lies between the two, which is the data sheet's "bubble".

#include <algorithm>

#include "models/mt9m031/model.h"

namespace vsensor::mt9m031 {

Model::Exposure Model::exposure_from(const RegisterValues& values, const Context& context,
                                     std::int64_t line_clocks) const {
  Exposure exposure;
  exposure.automatic = state_.ae;
  exposure.coarse = state_.ae ? state_.ae->rows : values[context.coarse];
  exposure.fine = state_.ae || state_.run == Run::triggered ? 0 : values[context.fine];
  exposure.clocks = std::max<std::int64_t>(exposure.coarse * line_clocks + exposure.fine, 1);
  return exposure;
}

void Model::open_shutter() {
  state_.shutter = Shutter::open;
  state_.next_exposure.flash_fired = live().is_set(kFlashEnable);
  set_signal(kFlashPin, state_.next_exposure.flash_fired);
}

void Model::drop_exposure() {
  state_.shutter = Shutter::idle;
  ++state_.shutter_plans;
  set_signal(kFlashPin, false);
}

// The integration time is the one that was latched for this frame, in rows of the new length.
void Model::expose_before_frame(std::int64_t delay) {
  state_.next_exposure = exposure_from(context_switch_is_due() ? pending() : upcoming(),
                                       context_of(pending()), readout_of(pending()).line_clocks);
  at(now() + delay, [this] { open_shutter(); });
  at(now() + delay + state_.next_exposure.clocks, [this] { begin_frame(); });
}

void Model::expose_during_frame() {
  const Cycle start = frame_start() + plan().raster.length - state_.next_exposure.clocks;
  if (start < now()) return;
  state_.shutter = Shutter::waiting;
  at(start, [this, plan = state_.shutter_plans] {
    if (plan != state_.shutter_plans) return;
    const bool triggered = state_.run == Run::triggered;
    if (must_stop() || (triggered && !pin_is_active(kTriggerPin))) {
      drop_exposure();
      return;
    }
    if (triggered) {
      report(kTriggerHeld, "trigger",
             "TRIGGER is still high when the next exposure is due, so the part runs on by itself");
    }
    open_shutter();
  });
}

// Before a frame start the exposure is all that is under way. A triggered one is left alone.
void Model::expose_afresh() {
  if (state_.run != Run::master || must_stop()) return;
  stop_readout();
  expose_before_frame(0);
}

// Any write makes a bubble, but only a change spoils a frame.
void Model::follow_timing_write(std::uint16_t address, bool changed) {
  if (!in_frame()) {
    if (changed && address == kLineLength.address) expose_afresh();
    return;
  }
  const Context& context = context_of(live());
  const auto is_among = [&](std::initializer_list<Bits> fields) {
    return std::any_of(fields.begin(), fields.end(),
                       [&](Bits bits) { return bits.address == address; });
  };
  const bool switching = context_switch_is_due();
  const bool moves_rows = is_among({kLineLength, kMirror, kColumnIncrement}) ||
                          (!switching && is_among({context.y_start, context.y_end,
                                                   context.y_odd_inc, context.frame_length}));
  if (!moves_rows && (switching || !is_among({context.x_start, context.x_end}))) return;
  const bool restarts = live().is_set(kRestartBad);
  const bool masks = live().is_set(kMaskBad) && !restarts;
  if (moves_rows && changed && (masks || restarts)) state_.spoiled_by = address;
  if (moves_rows && masks) return;
  drop_exposure();
  state_.bubble_by = address;
}

// The first frame of a context has that context's exposure, with no further shadow stage.
void Model::follow_context_switch() {
  if (!in_frame()) return expose_afresh();
  if (state_.shutter == Shutter::idle) return;
  Exposure wanted = exposure_from(pending(), context_of(pending()), state_.readout->line_clocks);
  if (wanted.clocks == state_.next_exposure.clocks) return;
  drop_exposure();
  state_.next_exposure = wanted;
  expose_during_frame();
  if (state_.shutter == Shutter::idle) state_.bubble_by = kContextB.address;
}

}  // namespace vsensor::mt9m031

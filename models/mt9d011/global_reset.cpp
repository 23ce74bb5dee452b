// The global reset sequence, with its STROBE and FLASH pulses.

#include <fmt/core.h>

#include <algorithm>

#include "base/divide.h"
#include "base/units.h"
#include "models/mt9d011/model.h"

namespace vsensor::mt9d011 {
namespace {

// In master clocks.
constexpr int kResetPhase = 20'000;
constexpr int kCounterUnit = 256;
// With the earliest start of integration.
constexpr int kMaxIntegration = 0xDB11;

int integration_start(const RegisterValues& values) {
  return std::max(values[kStartIntegration] * kCounterUnit, kResetPhase);
}

}  // namespace

std::optional<TriggerTiming> Model::trigger_timing() const {
  const bool by_pin = pending().is_set(kPinEndsIntegration);
  const int start = integration_start(pending());
  const Cycle to_readout =
      by_pin ? ceil_divide(start, state_.period) + 1
             : ceil_divide(start + pending()[kStartReadout] * kCounterUnit, state_.period);
  return TriggerTiming{
      kGlobalResetPin, by_pin ? duration_of(to_readout) : 0,
      duration_of(to_readout + frame_of(pending(), pending(), true).raster.fv_fall)};
}

void Model::begin_global_reset(bool by_pin) {
  const std::string_view source = by_pin ? "GRST_CTR rises" : "R0xC0[15] is set";
  if (state_.power != Power::on) {
    report(kTriggerIgnored, source, fmt::format("{}, but the part is in standby", source));
    return;
  }
  if (state_.global_reset && (!in_frame() || now() < frame_start() + plan().raster.fv_fall)) {
    // R0xC0[15] began the sequence, and the pin is on its way to end it.
    if (state_.global_reset->waits_for_pin && by_pin) return;
    checks().early_trigger(
        source,
        fmt::format("{} before the last global reset frame has been read out, and is ignored",
                    source));
    return;
  }
  abandon_frame();
  latch_all();
  state_.flash.lights_next_frame = false;
  GlobalReset& sequence = state_.global_reset.emplace(GlobalReset{});
  const int start = integration_start(live());
  sequence.began = now();
  sequence.integration = now() + ceil_divide(start, state_.period);
  sequence.integration_time = time_of(sequence.integration);
  sequence.waits_for_pin = live().is_set(kPinEndsIntegration);
  check_global_reset();
  schedule_global_pulse(
      kStrobePin, kAssertStrobe,
      live().is_set(kStrobeEndsWithReadout) ? std::nullopt : std::optional(kDeassertStrobe));
  schedule_global_pulse(kFlashPin, kAssertFlash, kDeassertFlash);
  if (!sequence.waits_for_pin) {
    at(now() + ceil_divide(start + live()[kStartReadout] * kCounterUnit, state_.period),
       [this] { read_out_global_frame(); });
  }
}

void Model::end_integration_by_pin() {
  if (!state_.global_reset || !state_.global_reset->waits_for_pin) return;
  GlobalReset& sequence = *state_.global_reset;
  sequence.waits_for_pin = false;
  if (now() <= sequence.integration) {
    report(kTriggerTooShort, "GRST_CTR",
           fmt::format("GRST_CTR falls after {}, but integration starts only after {}, so the "
                       "frame is not exposed",
                       format_duration(duration_of(now() - sequence.began)),
                       format_duration(duration_of(sequence.integration - sequence.began))));
  }
  at(sequence.integration, [this] { read_out_global_frame(); });
}

void Model::read_out_global_frame() {
  if (!state_.global_reset) return;
  FrameStart how;
  how.latch = false;
  how.exposure_clocks = now() - state_.global_reset->integration;
  how.global_reset = state_.global_reset->integration_time;
  set_signal(kFlashPin, false);
  start_frame(how);
  at(now() + plan().raster.fv_fall, [this] { set_signal(kStrobePin, false); });
}

// With no `fall`, the pin stays high to the end of the readout.
void Model::schedule_global_pulse(int pin, Bits rise, std::optional<Bits> fall) {
  if (fall && live()[*fall] <= live()[rise]) {
    if (live()[*fall] == live()[rise]) return;
    report(kStrobeSuppressed, fall->address,
           fmt::format("is {}, before {} at {}, so there is no pulse", live()[*fall],
                       part().registers.label(rise.address), live()[rise]));
    return;
  }
  const auto set_at = [&](Bits count, bool level) {
    at(now() + ceil_divide(live()[count] * kCounterUnit, state_.period), [this, pin, level] {
      // FLASH is the sequence's until the readout starts, and STROBE until it ends.
      const bool is_over =
          !state_.global_reset ||
          (in_frame() && (pin == kFlashPin || now() >= frame_start() + plan().raster.fv_fall));
      if (!is_over) set_signal(pin, level);
    });
  };
  set_at(rise, true);
  if (fall) set_at(*fall, false);
}

void Model::check_global_reset() {
  if (!live().is_set(kPinEndsIntegration)) {
    const int later = (integration_start(live()) - kResetPhase + kCounterUnit - 1) / kCounterUnit;
    checks().range(kValueOutOfRange, kStartReadout.address, "with this start of integration, T2",
                   live()[kStartReadout], 0, std::max(kMaxIntegration - later, 0));
    return;
  }
  if (!live().is_set(kStrobeEndsWithReadout) && live()[kAssertStrobe] != live()[kDeassertStrobe]) {
    report(kValueOutOfRange, kDeassertStrobe.address,
           "times STROBE although GRST_CTR ends the integration; set R0xC0[1], or write 0 to R0xC3 "
           "and R0xC4");
  }
  if (live()[kAssertFlash] != live()[kDeassertFlash]) {
    report(kValueOutOfRange, kDeassertFlash.address,
           "times FLASH although GRST_CTR ends the integration; write 0 to R0xC5 and R0xC6");
  }
}

}  // namespace vsensor::mt9d011

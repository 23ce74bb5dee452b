// The PLL, the pixel clock divider, and standby.

#include <fmt/core.h>

#include <utility>

#include "base/units.h"
#include "models/grr_family/model.h"

namespace vsensor::grr_family {

bool FamilyModel::pll_is_dead() const {
  return pll_in_use() && (!live().is_set(kPowerPll) || live()[kPllM] == 0);
}

void FamilyModel::apply_clock() {
  if (pll_in_use() && !pll_is_dead()) {
    set_clock_ratio(live()[kPllM],
                    (live()[kPllN] + 1) * pll_output_divider() * pixel_clock_divider(live()));
  } else {
    set_clock_ratio(1, pixel_clock_divider(live()));
  }
}

void FamilyModel::write_clock(std::uint16_t address, std::uint16_t changed) {
  const auto moved = [&](Bits bits) { return address == bits.address && bits.of(changed) != 0; };
  const auto rose = [&](Bits bits) { return moved(bits) && live().is_set(bits); };
  const bool retuned = moved(kPllM) || moved(kPllN);
  if (retuned || rose(kPowerPll)) begin_pll_lock();
  if (rose(kUsePll)) state_.pll_dropped = false;
  apply_clock();
  if (!pll_in_use()) return;

  if (retuned || moved(traits_.pll_output_divider)) on_pll_changed(address);
  if (!live().is_set(kPowerPll) && address == kUsePll.address) {
    report(kPllNotLocked, address,
           "selects the PLL (bit 1) while it is powered down (bit 0), so the part has no clock");
  } else if (rose(kUsePll)) {
    check_lock(address, "selects the PLL");
  }
}

void FamilyModel::check_lock(std::uint16_t address, std::string_view action) {
  if (time() >= state_.pll_locks_at) return;
  report(kPllNotLocked, address,
         fmt::format("{} {} after the PLL was set up; it needs {} to lock", action,
                     format_duration(time() + kPllLockTime - state_.pll_locks_at),
                     format_duration(kPllLockTime)));
}

void FamilyModel::check_clocks() {
  const ClockLimits& limits = traits_.clock_limits;
  const double input = extclk().hertz();
  if (!pll_in_use()) {
    checks().frequency(kClockOutOfRange, "EXTCLK, with the PLL bypassed,", input, limits.min_extclk,
                       limits.max_bypassed_input);
    // The writes that select the PLL anew may still be on their way.
    if (live().is_set(kUsePll) && time() > state_.woke_at + kPllLockTime) {
      report(kPllNotLocked, "standby",
             "standby has turned the PLL off, so the part runs from EXTCLK; clear R0x10[1] and set "
             "it again");
    }
    return;
  }
  const double pfd = input / (live()[kPllN] + 1);
  const double vco = pfd * live()[kPllM];
  checks().frequency(kClockOutOfRange, "EXTCLK, with the PLL in use,", input, limits.min_extclk,
                     limits.max_pll_input);
  checks().frequency(kPllOutOfRange, "EXTCLK / (N + 1)", pfd, limits.min_pfd, limits.max_pfd,
                     kPllN.address);
  checks().frequency(kPllOutOfRange, "the VCO frequency", vco, limits.min_vco, limits.max_vco,
                     kPllM.address);
  checks().frequency(kClockOutOfRange, "the PLL's output", vco / pll_output_divider(),
                     limits.min_extclk, limits.max_pixclk, kPllM.address);
  if (time() < state_.pll_locks_at && analog_on()) {
    report(kPllNotLocked, kPllM.address,
           fmt::format("was set up less than the PLL's lock time of {} before a frame began",
                       format_duration(kPllLockTime)));
  }
}

void FamilyModel::follow_standby() {
  if (enabled()) {
    if (std::exchange(state_.in_standby, false)) {
      state_.woke_at = time();
      on_wake();
    }
    try_trigger();
    return;
  }
  if (state_.in_standby) return;
  on_standby_request();
  const auto enter = [this] {
    if (enabled()) return;
    state_.in_standby = true;
    mark_standby();
    state_.slept_at = time();
    state_.pll_dropped = traits_.standby_drops_pll;
    apply_clock();
  };
  // Not a frame's timer, which a restart would cancel.
  sequencer().at(sequencer().end_of_line(), Sequencer::Scope::chip, enter);
}

}  // namespace vsensor::grr_family

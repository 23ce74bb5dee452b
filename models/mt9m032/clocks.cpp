// The PLL, the pixel clock divider, and the two standby modes.

#include <fmt/core.h>

#include "base/units.h"
#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {

bool Model::pll_is_dead() const {
  return pll_in_use() && (!live().is_set(kPowerPll) || live()[kPllM] == 0);
}

void Model::apply_clock() {
  if (pll_in_use() && !pll_is_dead()) {
    set_clock_ratio(live()[kPllM],
                    (live()[kPllN] + 1) * pll_output_divider() * pixel_clock_divider(live()));
  } else {
    set_clock_ratio(1, pixel_clock_divider(live()));
  }
}

void Model::write_clock(std::uint16_t address, std::uint16_t changed) {
  const auto moved = [&](Bits bits) { return address == bits.address && bits.of(changed) != 0; };
  const auto rose = [&](Bits bits) { return moved(bits) && live().is_set(bits); };
  const bool retuned = moved(kPllM) || moved(kPllN);
  if (retuned || rose(kPowerPll)) state_.pll_locks_at = time() + kPllLockTime;
  if (rose(kUsePll)) state_.pll_dropped = false;
  apply_clock();
  if (!pll_in_use()) return;

  // The data sheet's own example retunes the running PLL while PIXCLK is still off.
  const bool streaming = pixclk_enabled() && state_.phase == Phase::running && !state_.in_standby &&
                         !state_.powered_down;
  if ((retuned || moved(kDivideBySix)) && streaming) {
    report(kPllChangedWhileStreaming, address,
           "changes the PLL while it clocks frames out, with an undefined effect; clear R0x9F[13] "
           "or pause with R0x0B = 0x0003 first");
  }
  if (!live().is_set(kPowerPll) && address == kUsePll.address) {
    report(kPllNotLocked, address,
           "selects the PLL (bit 1) while it is powered down (bit 0), so the part has no clock");
  } else if (rose(kUsePll)) {
    check_lock(address, "selects the PLL");
  } else if (rose(kPixclkEnable)) {
    check_lock(address, "turns PIXCLK on");
  }
}

void Model::check_lock(std::uint16_t address, std::string_view action) {
  if (time() >= state_.pll_locks_at) return;
  report(kPllNotLocked, address,
         fmt::format("{} {} after the PLL was set up; it needs {} to lock", action,
                     format_duration(time() + kPllLockTime - state_.pll_locks_at),
                     format_duration(kPllLockTime)));
}

void Model::check_clocks() {
  const double input = extclk().hertz();
  if (!pll_in_use()) {
    checks().frequency(kClockOutOfRange, "EXTCLK, with the PLL bypassed,", input, kMinExtclk,
                       kMaxBypassedInput);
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
  checks().frequency(kClockOutOfRange, "EXTCLK, with the PLL in use,", input, kMinExtclk,
                     kMaxPllInput);
  checks().frequency(kPllOutOfRange, "EXTCLK / (N + 1)", pfd, kMinPfd, kMaxPfd, kPllN.address);
  checks().frequency(kPllOutOfRange, "the VCO frequency", vco, kMinVco, kMaxVco, kPllM.address);
  checks().frequency(kClockOutOfRange, "the PLL's output", vco / pll_output_divider(), kMinExtclk,
                     kMaxPixclk, kPllM.address);
  if (time() < state_.pll_locks_at && !state_.powered_down) {
    report(kPllNotLocked, kPllM.address,
           fmt::format("was set up less than the PLL's lock time of {} before a frame began",
                       format_duration(kPllLockTime)));
  }
}

void Model::follow_power_down() {
  constexpr int kStandbyB = 1;
  sequencer().at(sequencer().end_of_line(), Sequencer::Scope::chip,
                 [this] { state_.powered_down = live()[kPowerDownMode] == kStandbyB; });
}

void Model::follow_chip_enable() {
  if (live().is_set(kChipEnable)) {
    if (state_.in_standby) state_.woke_at = time();
    state_.in_standby = false;
    try_trigger();
    return;
  }
  if (state_.in_standby) return;
  if (state_.phase == Phase::running) {
    report(kStandbyWithoutPause, kChipEnable.address,
           "clears chip_enable in the middle of a frame, which can shift the colours; write 0x0003 "
           "to R0x0B first, and 0 before setting chip_enable again");
  }
  const auto enter = [this] {
    if (live().is_set(kChipEnable)) return;
    state_.in_standby = state_.pll_dropped = true;
    mark_standby();
    apply_clock();
  };
  // Not a frame's timer, which a restart would cancel.
  sequencer().at(sequencer().end_of_line(), Sequencer::Scope::chip, enter);
}

}  // namespace vsensor::mt9m032

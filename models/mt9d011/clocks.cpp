// The PLL and standby.

#include <fmt/core.h>

#include "base/units.h"
#include "models/mt9d011/model.h"

namespace vsensor::mt9d011 {

bool Model::pll_is_dead() const {
  return !live().is_set(kBypassPll) && (live().is_set(kPllOff) || live()[kPllM] == 0);
}

void Model::apply_clock() {
  if (live().is_set(kBypassPll) || pll_is_dead()) {
    set_clock_ratio(1, state_.period);
  } else {
    set_clock_ratio(live()[kPllM], 2 * (live()[kPllN] + 1) * (live()[kPllP] + 1) * state_.period);
  }
}

void Model::write_clock(std::uint16_t address, std::uint16_t changed) {
  const auto moved = [&](Bits bits) { return address == bits.address && bits.of(changed) != 0; };
  const bool retuned = moved(kPllM) || moved(kPllN) || moved(kPllP);
  const bool powered = !live().is_set(kPllOff);
  if (retuned || moved(kPllOff)) state_.pll_settles_at = time() + kPllSettlingTime;
  apply_clock();
  if (live().is_set(kBypassPll)) {
    const bool sleeps = state_.power == Power::standby && live().is_set(kPllOffInStandby);
    if (retuned && powered && !sleeps) {
      report(kPllPowerUpOrder, address,
             "is changed while the PLL is powered; program R0x66 and R0x67 first, then clear "
             "R0x65[14], wait 150 us and clear R0x65[15]");
    }
  } else if (retuned && state_.power != Power::standby) {
    report(kPllChangedWhileStreaming, address,
           "is changed while the PLL makes the master clock; bypass it with R0x65[15] first");
  } else if (moved(kBypassPll) || moved(kPllOff)) {
    if (!powered) {
      report(kPllNotLocked, address,
             "takes the master clock from the PLL (bit 15) while it is powered down (bit 14), so "
             "the part stands still");
    } else if (time() < state_.pll_settles_at) {
      report(kPllNotLocked, address,
             fmt::format("takes the master clock from the PLL {} after it was powered or retuned; "
                         "it needs {} to settle",
                         format_duration(time() + kPllSettlingTime - state_.pll_settles_at),
                         format_duration(kPllSettlingTime)));
    }
    check_pll();
  }
}

void Model::check_pll() {
  if (live().is_set(kBypassPll)) return;
  const double pfd = extclk().hertz() / (live()[kPllN] + 1);
  const double vco = pfd * live()[kPllM];
  checks().frequency(kPllOutOfRange, "CLKIN / (N + 1)", pfd, kMinPfd, kMaxPfd, kPllN.address);
  checks().frequency(kPllOutOfRange, "the VCO frequency", vco, kMinVco, kMaxVco, kPllM.address);
  checks().frequency(kPllOutOfRange, "the PLL's output", vco / (2 * (live()[kPllP] + 1)),
                     kMinPllOutput, kMaxPllOutput, kPllP.address);
}

// Once begun, the way into standby is completed even if its cause has gone.
void Model::follow_standby() {
  if (state_.power == Power::standby && !standby_asked()) {
    leave_standby();
  } else if (state_.power == Power::on && standby_asked()) {
    if (!live().is_set(kBypassPll) && live().is_set(kPllOffInStandby)) {
      report(kPllNotLocked, "standby",
             "standby powers the PLL down (R0x65[13]) while it makes the master clock; bypass it "
             "with R0x65[15] first");
    }
    state_.power = Power::finishing_row;
    at(sequencer().end_of_line(), [this] {
      abandon_frame();
      state_.power = Power::standby;
      mark_standby();
      state_.standby_pixclk_high = Timing(live()).one_adc;
      follow_standby();
    });
  }
}

void Model::leave_standby() {
  if (extclk().stopped()) {
    report(kStandbyLeftWithoutClock, "clock",
           "standby ends while CLKIN is stopped; start the clock first");
  }
  if (live().is_set(kPllOffInStandby)) {
    state_.pll_settles_at = time() + kPllSettlingTime;
    if (!live().is_set(kBypassPll)) {
      report(kPllNotLocked, "waking",
             "standby ends with the master clock taken from the PLL, which R0x65[13] had powered "
             "down; keep R0x65[15] set until 150 us after standby");
    }
  }
  state_.power = Power::on;
  restart();
}

}  // namespace vsensor::mt9d011

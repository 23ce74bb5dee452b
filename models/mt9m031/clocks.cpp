// The pixel clock: the PLL, its bypass and a spread-spectrum EXTCLK.

#include <fmt/core.h>

#include "base/units.h"
#include "models/mt9m031/model.h"
#include "models/mt9m031/pll.h"

namespace vsensor::mt9m031 {
namespace {

// A turning point is known to an EXTCLK period, and a slow EXTCLK has few in a modulation period.
constexpr double kSpreadSlack = 1.05;

}  // namespace

// Standby bypasses the PLL, except while the part waits for a trigger with the PLL kept on.
void Model::set_clocks() {
  const bool armed =
      live().is_set(kGpiEnable) && live().is_set(kForcedPllOn) && !pin_is_active(kStandbyPin);
  const bool bypassed = live().is_set(kPllBypass) || (state_.run == Run::standby && !armed);
  const Pll pll = bypassed ? Pll{} : Pll::of(live());
  set_clock_ratio(pll.m, pll.divisor());
}

void Model::on_pll_write(std::uint16_t address) {
  state_.pll_locks_at = time() + kLockTime;
  set_clocks();
  if (state_.run == Run::standby || live().is_set(kPllBypass)) return;
  report(kPllChangedWhileStreaming, address,
         fmt::format("changes while the PLL clocks the readout, with undefined results on silicon; "
                     "{}wait for R0x303C[1] to show standby",
                     live().is_set(kStream) ? "clear R0x301A[2] stream and " : ""));
}

void Model::check_lock(std::uint16_t address, std::string_view what) {
  if (time() >= state_.pll_locks_at || live().is_set(kPllBypass)) return;
  report(kPllNotLocked, address,
         fmt::format("{} {} after the PLL was reprogrammed; it takes {} to lock", what,
                     format_duration(time() - state_.pll_locks_at + kLockTime),
                     format_duration(kLockTime)));
}

void Model::check_spread(const SpreadSpectrum& spread, double slack) {
  if (spread.percent > kMaxSpreadPercent * slack) {
    report(kClockOutOfRange, "spread depth",
           fmt::format("EXTCLK is modulated by {:.1f}% from peak to peak; the maximum is {}%",
                       spread.percent, kMaxSpreadPercent));
  }
  if (spread.hertz > kMaxSpreadHertz * slack) {
    report(kClockOutOfRange, "spread rate",
           fmt::format("EXTCLK is modulated at {}; the maximum is {}",
                       format_frequency(spread.hertz), format_frequency(kMaxSpreadHertz)));
  }
}

void Model::on_extclk() { spread_meter_ = {}; }

void Model::on_extclk_tracked(Frequency rate) {
  if (const auto spread = spread_meter_.add(time(), rate.hertz())) {
    check_spread(*spread, kSpreadSlack);
  }
}

void Model::start_spreading() {
  if (spread_.percent == 0 || state_.spreading) return;
  if (extclk_from_pin_) {
    report(kNotModelled, "spread",
           "the option spread_percent has no effect on an EXTCLK that comes from a pin");
    return;
  }
  check_spread(spread_, 1);
  state_.spreading = true;
  spread_from(0);
}

// Step 0 has the nominal rate. Whole periods of the modulation add no time, so those after FV has
// fallen are left out, and a long wait costs nothing.
void Model::spread_from(int step) {
  if (step == 1 && (!in_frame() || now() > frame_start() + plan().raster.fv_fall)) {
    state_.spreading = false;
    return;
  }
  bend_extclk(step == 0 ? extclk() : spread_.rate_at(step, extclk()));
  sequencer().at(now() + spread_.cycles_per_step(pixclk()), Sequencer::Scope::chip,
                 [this, step] { spread_from((step + 1) % SpreadSpectrum::kSteps); });
}

}  // namespace vsensor::mt9m031

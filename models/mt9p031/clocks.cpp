// The PLL and standby.

#include <utility>

#include "models/mt9p031/model.h"

namespace vsensor::mt9p031 {

void Model::on_pll_changed(std::uint16_t address) {
  if (!enabled()) return;
  report(
      kPllChangedWhileStreaming, address,
      "changes the PLL while it clocks the part, with an undefined effect; write 0x0051 to R0x10 "
      "first, or enter standby");
}

std::string Model::how_to_wake() const {
  if (input(kStandbyBarPin)) return FamilyModel::how_to_wake();
  return live().is_set(kChipEnable) ? "take STANDBY_BAR high"
                                    : "take STANDBY_BAR high and " + FamilyModel::how_to_wake();
}

void Model::on_standby_request() {
  busy_into_standby_ = is_busy();
  checks().note_guess("the outputs in standby", "they keep their levels, with PIXCLK low");
}

void Model::on_wake() {
  if (live().is_set(kPowerPll)) {
    begin_pll_lock();
    checks().note_guess("how the PLL comes back after standby",
                        "R0x10 keeps its bits and the PLL locks again in 1 ms");
  }
  if (!std::exchange(busy_into_standby_, false) || !is_busy()) return;
  resumed_at_ = now();
  if (streams() || !in_frame() || state().next_readout) {
    damage_.standby = true;
    spoil_next_frame();
    // A triggered exposure does not start over.
    if (!streams()) bubble_ = false;
  } else if (const Cycle fv_fall = frame_start() + plan().raster.fv_fall; now() < fv_fall) {
    // No frame follows of itself. A restart cancels the timer.
    at(fv_fall, [this] { report_standby_damage(); });
  }
}

void Model::report_standby_damage() {
  report(kStandbyWithoutPause, "standby",
         streams() ? "the readout went on after standby from where it had stopped, which spoils "
                     "that frame and the next; write 0x0003 to R0x0B before standby, or 0x0001 "
                     "after it"
                   : "a triggered frame went on after standby from where it had stopped, which "
                     "spoils it; let FV fall before standby");
}

}  // namespace vsensor::mt9p031

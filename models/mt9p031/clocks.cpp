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
  streamed_into_standby_ = streams();
  checks().note_guess("the outputs in standby", "they keep their levels, with PIXCLK low");
}

void Model::on_wake() {
  if (live().is_set(kPowerPll)) {
    begin_pll_lock();
    checks().note_guess("how the PLL comes back after standby",
                        "R0x10 keeps its bits and the PLL locks again in 1 ms");
  }
  if (!std::exchange(streamed_into_standby_, false) || !streams()) return;
  damage_.standby = true;
  spoil_next_frame();
  overexposed_until_ = now() + timing_of(live()).shutter_time();
}

}  // namespace vsensor::mt9p031

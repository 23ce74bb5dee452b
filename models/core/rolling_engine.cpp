#include "models/core/rolling_engine.h"

#include <fmt/core.h>

namespace vsensor {

BlackLevelLoop::Measure RollingEngine::dark_row_measure(int count, float codes_per_step) const {
  return [this, row = row_request(0), count, codes_per_step](const BlackLevelLoop::Offsets& offsets,
                                                             int draw) mutable {
    for (int channel = 0; channel < 4; ++channel) {
      row.chain.analog_offset[channel] = static_cast<float>(offsets[channel]) * codes_per_step;
    }
    return pixels().dark_level(row, count, draw);
  };
}

void RollingEngine::note_idle(bool idle, Bits setting, const char* reason) {
  if (!idle) return;
  // By reason, as one register may hold several such settings.
  diagnostics().report(kSettingWithoutEffect, time(),
                       part().registers.label(setting.address) + " " + reason, {},
                       registers().origin(setting.address));
}

void RollingEngine::note_held_writes(Bits hold) {
  if (!registers().held()) return;
  for (const Register& reg : part().registers.all()) {
    const std::uint16_t word = pending().word(reg.address);
    if (word == upcoming().word(reg.address)) continue;
    report(
        kSettingWithoutEffect, reg.address,
        fmt::format("is written 0x{:04X}, which waits until {}[{}] synchronize_changes is cleared",
                    word, address_label(hold.address), hold.low));
  }
}

bool RollingEngine::was_changed(Bits bits) const {
  return live()[bits] != bits.of(part().registers.find(bits.address)->reset);
}

void RollingEngine::check_temperature(double coldest, double warmest) {
  const double celsius = option("temperature");
  if (celsius >= coldest && celsius <= warmest) return;
  report(kValueOutOfRange, "temperature",
         fmt::format("the temperature is {} degrees Celsius; the part is rated for {} to {}",
                     celsius, coldest, warmest));
}

}  // namespace vsensor

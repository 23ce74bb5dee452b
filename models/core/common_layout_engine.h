#pragma once

#include "models/core/common_layout.h"
#include "models/core/rolling_engine.h"

namespace vsensor {

// What the parts with the registers of common_layout.h do alike.
class CommonLayoutEngine : public RollingEngine {
 protected:
  using RollingEngine::RollingEngine;

  // The gains. `unity` is the analog gain field's value for 1x. With no row correction, a pedestal
  // of `dark_level` makes DOUT = digital gain x ADC.
  SignalChain gain_chain(int unity, int dark_level) const;
  // The thresholds, the search and the locks.
  BlackLevelSettings threshold_settings(int codes_per_threshold) const;

  int pixel_clock_divider() const;
  // With PIXCLK inverted and shifted.
  PinControl pixclk_control() const;

  // After a write to R0x07, or to the register that repeats its two low bits.
  void follow_output_control(std::uint16_t written, Bits enable_copy, Bits synchronize_copy);

  // For the register that has just been written; `parity` is 0 for even.
  void check_parity(std::uint16_t address, int parity, std::string_view consequence);
  void check_divider();
  // The coarse thresholds must enclose the target, the low one by `low_gap` or more.
  void check_thresholds(int low_gap);
  // The PIXCLK shift, the locks and held writes, where they do nothing.
  void note_common_idle_settings();

 private:
  // A lock holds only between channels with the same analog gain fields.
  bool same_analog_gain(Channel a, Channel b) const;
};

}  // namespace vsensor

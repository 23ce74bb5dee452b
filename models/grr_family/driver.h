#pragma once

#include "models/core/driver.h"
#include "models/grr_family/registers.h"
#include "models/grr_family/timing.h"

namespace vsensor::grr_family {

inline constexpr std::uint16_t kPllOn = 0x0053;
inline constexpr std::uint16_t kPllOff = 0x0050;
inline constexpr RegisterWrite kRestartNow{kRestart.address, kRestart.mask()};
inline constexpr RegisterWrite kPauseNow{kRestart.address, kRestart.mask() | kPauseRestart.mask()};

// A change of mode is written during a paused restart, so that it makes no bubble.
class FamilyDriver : public Driver {
 public:
  // The fastest first.
  std::vector<ClockSetting> clocks(Frequency extclk) const override;
  WriteList change(const Mode& mode) const override;
  WriteList restart(const Mode& /*mode*/) const override { return {kRestartNow}; }
  WriteList shutter(std::int64_t lines) const override;

 protected:
  // `continuous_mode` is R0x1E for continuous frames, and `dividers` are the PLL's output dividers.
  FamilyDriver(std::uint16_t continuous_mode, const ClockLimits& limits, std::vector<int> dividers)
      : continuous_mode_(continuous_mode), limits_(limits), dividers_(std::move(dividers)) {}

  virtual WriteList bypass_writes() const = 0;
  // `factors` is R0x11.
  virtual WriteList pll_writes(std::uint16_t factors, int divider) const = 0;
  // The part's writes for the mode's window and row time.
  virtual WriteList window_writes(const Mode& mode) const = 0;

  ClockSetting fastest_clock(Frequency extclk) const;
  static WriteList window_and_blank(const Rect& window, std::int64_t horizontal_blank);
  // All of a mode; the last write is to R0x1E.
  WriteList mode_writes(const Mode& mode) const;

 private:
  std::uint16_t continuous_mode_;
  ClockLimits limits_;
  std::vector<int> dividers_;
};

}  // namespace vsensor::grr_family

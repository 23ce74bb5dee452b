#pragma once

#include "models/core/driver.h"
#include "models/grr_family/registers.h"

namespace vsensor::grr_family {

inline constexpr std::uint16_t kPllOn = 0x0053;
inline constexpr std::uint16_t kPllOff = 0x0050;
inline constexpr RegisterWrite kRestartNow{kRestart.address, kRestart.mask()};
inline constexpr RegisterWrite kPauseNow{kRestart.address, kRestart.mask() | kPauseRestart.mask()};

// A change of mode is written during a paused restart, so that it makes no bubble.
class FamilyDriver : public Driver {
 public:
  WriteList change(const Mode& mode) const override;
  WriteList restart(const Mode& /*mode*/) const override { return {kRestartNow}; }
  WriteList shutter(std::int64_t lines) const override;

 protected:
  // `continuous_mode` is R0x1E for continuous frames.
  explicit FamilyDriver(std::uint16_t continuous_mode) : continuous_mode_(continuous_mode) {}

  // The part's writes for the mode's window and row time.
  virtual WriteList window_writes(const Mode& mode) const = 0;

  static WriteList window_and_blank(const Rect& window, std::int64_t horizontal_blank);
  // All of a mode; the last write is to R0x1E.
  void append_mode(const Mode& mode, WriteList& writes) const;

 private:
  std::uint16_t continuous_mode_;
};

}  // namespace vsensor::grr_family

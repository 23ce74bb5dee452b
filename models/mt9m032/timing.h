#pragma once

#include "models/core/frame_sensor.h"

namespace vsensor::mt9m032 {

inline constexpr Rect kActiveArea{0, 52, 1472, 1096};
inline constexpr Rect kResetWindow{16, 60, 1440, 1080};
// The data sheet gives no figure. This is Linux's, and it yields the sheet's 60 fps at 1284 x 812.
inline constexpr int kMinHorizontalBlank = 318;
inline constexpr int kMinVerticalBlank = 8;
inline constexpr int kDarkColumns = 80;
inline constexpr int kDarkRows = 8;
// tALLRESET: 16 x 1096 array clocks of 2 pixel clocks.
inline constexpr Cycle kAllResetClocks = 16 * 1096 * 2;

inline constexpr int kMinPllM = 16;
inline constexpr Time kPllLockTime = kMillisecond;
inline constexpr double kMinExtclk = 8e6;
inline constexpr double kMaxPllInput = 16.5e6;
inline constexpr double kMaxBypassedInput = 49.5e6;
inline constexpr double kMinPfd = 2e6;
inline constexpr double kMaxPfd = 24e6;
inline constexpr double kMinVco = 320e6;
inline constexpr double kMaxVco = 693e6;
inline constexpr double kMaxPixclk = 99e6;

// ERS is the electronic rolling shutter, and GRR the global reset release.
enum class Shutter { ers_continuous, ers_snapshot, ers_bulb, grr_snapshot, grr_bulb };

Shutter shutter_of(const RegisterValues& values);
constexpr bool is_bulb(Shutter mode) {
  return mode == Shutter::ers_bulb || mode == Shutter::grr_bulb;
}
constexpr bool is_global(Shutter mode) {
  return mode == Shutter::grr_snapshot || mode == Shutter::grr_bulb;
}

// The data sheet's figures for a set of registers; times are in pixel clocks.
struct Timing {
  explicit Timing(const RegisterValues& values);

  Rect window;
  std::int64_t row_time;
  std::int64_t blank_rows;
  std::int64_t shutter_rows;
  std::int64_t shutter_overhead;

  std::int64_t frame_rows() const { return window.height + blank_rows; }
  std::int64_t shutter_time() const { return shutter_rows * row_time; }
};

// How many pixel clocks LV comes after its data; negative if before.
int line_valid_lag(const RegisterValues& values);
// `upcoming` has the shutter width of the frame after this one.
FramePlan frame_of(const RegisterValues& live, const RegisterValues& upcoming);

}  // namespace vsensor::mt9m032

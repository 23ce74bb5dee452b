#pragma once

#include "models/grr_family/timing.h"

namespace vsensor::mt9m032 {

using namespace grr_family;

inline constexpr Rect kActiveArea{0, 52, 1472, 1096};
inline constexpr Rect kResetWindow{16, 60, 1440, 1080};
// The data sheet gives no figure. This is Linux's, and it yields the sheet's 60 fps at 1284 x 812.
inline constexpr int kMinHorizontalBlank = 318;
inline constexpr int kDarkColumns = 80;
// tALLRESET: 16 x 1096 array clocks of 2 pixel clocks.
inline constexpr Cycle kAllResetClocks = 16 * 1096 * 2;

inline constexpr ClockLimits kClockLimits{8e6, 16.5e6, 49.5e6, 2e6, 24e6, 320e6, 693e6, 99e6};

Timing timing_of(const RegisterValues& values);
// `next_shutter_rows` is the shutter width of the frame after this one.
FramePlan frame_of(const RegisterValues& live, Shutter shutter, std::int64_t next_shutter_rows);

}  // namespace vsensor::mt9m032

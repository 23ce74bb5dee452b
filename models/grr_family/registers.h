#pragma once

#include <vector>

#include "models/core/common_layout.h"

namespace vsensor::grr_family {

using namespace common_layout;

inline constexpr Bits kRowStart{0x01, 10, 0};
inline constexpr Bits kColumnStart{0x02, 11, 0};
inline constexpr Bits kRowSize{0x03, 10, 0};
inline constexpr Bits kColumnSize{0x04, 11, 0};
inline constexpr Bits kHorizontalBlank{0x05, 11, 0};
inline constexpr Bits kVerticalBlank{0x06, 10, 0};
inline constexpr Bits kShutterWidthUpper{0x08, 3, 0};
inline constexpr Bits kShutterWidthLower{0x09, 15, 0};
inline constexpr Bits kTriggerBit{0x0B, 2, 2};
inline constexpr Bits kPauseRestart{0x0B, 1, 1};
inline constexpr Bits kRestart{0x0B, 0, 0};
inline constexpr Bits kShutterDelay{0x0C, 12, 0};
inline constexpr Bits kReset{0x0D, 0, 0};
inline constexpr Bits kUsePll{0x10, 1, 1};
inline constexpr Bits kPowerPll{0x10, 0, 0};
inline constexpr Bits kPllM{0x11, 15, 8};
inline constexpr Bits kPllN{0x11, 5, 0};
inline constexpr Bits kXorLineValid{0x1E, 11, 11};
inline constexpr Bits kContinuousLineValid{0x1E, 10, 10};
inline constexpr Bits kInvertTrigger{0x1E, 9, 9};
inline constexpr Bits kSnapshot{0x1E, 8, 8};
inline constexpr Bits kGlobalReset{0x1E, 7, 7};
inline constexpr Bits kBulbExposure{0x1E, 6, 6};
inline constexpr Bits kInvertStrobe{0x1E, 5, 5};
inline constexpr Bits kStrobeEnable{0x1E, 4, 4};
inline constexpr Bits kStrobeStart{0x1E, 3, 2};
inline constexpr Bits kStrobeEnd{0x1E, 1, 0};
inline constexpr Bits kShowDarkColumns{0x20, 12, 12};
inline constexpr Bits kRowBlc{0x20, 6, 6};
inline constexpr Bits kRowBlackTarget{0x49, 11, 0};
inline constexpr Bits kRowBlackDefaultOffset{0x4B, 11, 0};
inline constexpr Bits kBlcSampleSize{0x5B, 0, 0};
inline constexpr Bits kBlcDamping{0x5C, 11, 8};
inline constexpr Bits kBlcSettlingTime{0x5C, 7, 0};
inline constexpr Bits kBlcStepSize{0x5E, 14, 12};
inline constexpr Bits kBlcMaxAdjust{0x5E, 8, 0};

// The rows of the register table that differ only in their reset values.
std::vector<Register> window_registers(const Rect& reset_window);
// `unity` is the analog gain field for 1x.
std::vector<Register> analog_registers(std::uint16_t unity);
// Adds the fields and the timing of bits 11:0 to R0x1E.
Register with_mode_fields(Register read_mode_1);

}  // namespace vsensor::grr_family

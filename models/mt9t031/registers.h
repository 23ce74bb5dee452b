#pragma once

#include "models/core/common_layout.h"

namespace vsensor::mt9t031 {

using namespace common_layout;

inline constexpr Rect kResetWindow{32, 20, 2048, 1536};

inline constexpr Bits kChipVersion{0x00};
inline constexpr Bits kRowStart{0x01};
inline constexpr Bits kColumnStart{0x02};
inline constexpr Bits kRowSize{0x03};
inline constexpr Bits kColumnSize{0x04};
inline constexpr Bits kHorizontalBlank{0x05};
inline constexpr Bits kVerticalBlank{0x06};
inline constexpr Bits kUseTestData{0x07, 6, 6};
inline constexpr Bits kShutterWidthUpper{0x08};
inline constexpr Bits kShutterWidth{0x09};
inline constexpr Bits kRestart{0x0B, 0, 0};
inline constexpr Bits kShutterDelay{0x0C};
inline constexpr Bits kReset{0x0D, 0, 0};
inline constexpr Bits kNoiseSuppression{0x1E, 6, 6};
inline constexpr Bits kShowDarkColumns{0x1E, 7, 7};
inline constexpr Bits kSnapshot{0x1E, 8, 8};
inline constexpr Bits kStrobeEnable{0x1E, 9, 9};
inline constexpr Bits kStrobeWidth{0x1E, 10, 10};
inline constexpr Bits kStrobeOverride{0x1E, 11, 11};
inline constexpr Bits kShowBadFrames{0x20, 0, 0};
inline constexpr Bits kContinuousLineValid{0x20, 9, 9};
inline constexpr Bits kXorLineValid{0x20, 10, 10};
inline constexpr Bits kGlobalReset{0x21, 0, 0};
inline constexpr Bits kUseGshtCtl{0x21, 1, 1};
inline constexpr Bits kRowSkip{0x22, 2, 0};
inline constexpr Bits kRowBin{0x22, 5, 4};
inline constexpr Bits kColumnSkip{0x23, 2, 0};
inline constexpr Bits kColumnBin{0x23, 5, 4};
inline constexpr Bits kTestData{0x32, 11, 2};
inline constexpr Bits kBlackLevel{0x49, 11, 2};
inline constexpr Bits kRowBlackDefaultOffset{0x4B, 11, 2};
inline constexpr Bits kChipEnableMirror{0xF8, 0, 0};
inline constexpr Bits kSynchronizeMirror{0xF8, 1, 1};
inline constexpr Bits kChipVersionCopy{0xFF};

// Part::inputs and Part::outputs.
enum Input { kOeBar = 1, kStandby, kTrigger, kGshtCtl };
inline constexpr int kStrobe = 0;

std::vector<Register> register_list();

}  // namespace vsensor::mt9t031

#pragma once

#include <array>

#include "models/core/register_table.h"

namespace vsensor::mt9t031 {

inline constexpr Bits kChipVersion{0x00};
inline constexpr Bits kRowStart{0x01};
inline constexpr Bits kColumnStart{0x02};
inline constexpr Bits kRowSize{0x03};
inline constexpr Bits kColumnSize{0x04};
inline constexpr Bits kHorizontalBlank{0x05};
inline constexpr Bits kVerticalBlank{0x06};
inline constexpr Bits kSynchronizeChanges{0x07, 0, 0};
inline constexpr Bits kChipEnable{0x07, 1, 1};
inline constexpr Bits kUseTestData{0x07, 6, 6};
inline constexpr Bits kShutterWidthUpper{0x08};
inline constexpr Bits kShutterWidth{0x09};
inline constexpr Bits kDividePixelClock{0x0A, 6, 0};
inline constexpr Bits kShiftPixelClock{0x0A, 10, 8};
inline constexpr Bits kInvertPixelClock{0x0A, 15, 15};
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
inline constexpr Bits kShowDarkRows{0x20, 11, 11};
inline constexpr Bits kMirrorColumn{0x20, 14, 14};
inline constexpr Bits kMirrorRow{0x20, 15, 15};
inline constexpr Bits kGlobalReset{0x21, 0, 0};
inline constexpr Bits kUseGshtCtl{0x21, 1, 1};
inline constexpr Bits kRowSkip{0x22, 2, 0};
inline constexpr Bits kRowBin{0x22, 5, 4};
inline constexpr Bits kColumnSkip{0x23, 2, 0};
inline constexpr Bits kColumnBin{0x23, 5, 4};
inline constexpr Bits kTestData{0x32, 11, 2};
inline constexpr Bits kGlobalGain{0x35};
inline constexpr Bits kBlackLevel{0x49, 11, 2};
inline constexpr Bits kRowBlackDefaultOffset{0x4B, 11, 2};
inline constexpr Bits kLowCoarseThreshold{0x5D, 6, 0};
inline constexpr Bits kHighCoarseThreshold{0x5D, 14, 8};
inline constexpr Bits kLowTarget{0x5F, 6, 0};
inline constexpr Bits kHighTarget{0x5F, 14, 8};
inline constexpr Bits kManualOffsets{0x62, 0, 0};
inline constexpr Bits kDisableOffsets{0x62, 1, 1};
inline constexpr Bits kDisableBinarySearch{0x62, 11, 11};
inline constexpr Bits kRecalculate{0x62, 12, 12};
inline constexpr Bits kLockRedBlue{0x62, 13, 13};
inline constexpr Bits kLockGreens{0x62, 14, 14};
inline constexpr Bits kDisableFastSample{0x62, 15, 15};
inline constexpr Bits kChipEnableMirror{0xF8, 0, 0};
inline constexpr Bits kSynchronizeMirror{0xF8, 1, 1};
inline constexpr Bits kChipVersionCopy{0xFF};

// By Channel: green1, red, blue, green2.
inline constexpr std::array<std::uint16_t, 4> kGainRegisters{0x2B, 0x2D, 0x2C, 0x2E};
inline constexpr std::array<std::uint16_t, 4> kOffsetRegisters{0x60, 0x63, 0x64, 0x61};
inline constexpr int kResetOffset = 32;

constexpr Bits analog_gain_of(std::uint16_t address) { return {address, 5, 0}; }
constexpr Bits double_gain_of(std::uint16_t address) { return {address, 6, 6}; }
constexpr Bits digital_gain_of(std::uint16_t address) { return {address, 14, 8}; }
constexpr Bits offset_of(std::uint16_t address) { return {address, 8, 0}; }

// Part::inputs and Part::outputs.
enum Input { kOeBar = 1, kStandby, kTrigger, kGshtCtl };
inline constexpr int kStrobe = 0;

std::vector<Register> register_list();

}  // namespace vsensor::mt9t031

#pragma once

#include <array>

#include "models/core/black_level_loop.h"
#include "models/core/sensor.h"

// The fields that the parts of one generation have at the same addresses: the MT9T001, the MT9T031
// and the MT9M032. The functions do with them what those parts do alike.
namespace vsensor::common_layout {

inline constexpr Bits kChipEnable{0x07, 1, 1};
inline constexpr Bits kSynchronizeChanges{0x07, 0, 0};
inline constexpr Bits kInvertPixelClock{0x0A, 15, 15};
inline constexpr Bits kShiftPixelClock{0x0A, 10, 8};
inline constexpr Bits kDividePixelClock{0x0A, 6, 0};
inline constexpr Bits kMirrorRow{0x20, 15, 15};
inline constexpr Bits kMirrorColumn{0x20, 14, 14};
inline constexpr Bits kShowDarkRows{0x20, 11, 11};
inline constexpr Bits kGlobalGain{0x35};
inline constexpr Bits kHighCoarseThreshold{0x5D, 14, 8};
inline constexpr Bits kLowCoarseThreshold{0x5D, 6, 0};
inline constexpr Bits kHighTarget{0x5F, 14, 8};
inline constexpr Bits kLowTarget{0x5F, 6, 0};
inline constexpr Bits kDisableFastSample{0x62, 15, 15};
inline constexpr Bits kLockGreens{0x62, 14, 14};
inline constexpr Bits kLockRedBlue{0x62, 13, 13};
inline constexpr Bits kRecalculate{0x62, 12, 12};
inline constexpr Bits kDisableBinarySearch{0x62, 11, 11};
inline constexpr Bits kDisableOffsets{0x62, 1, 1};
inline constexpr Bits kManualOffsets{0x62, 0, 0};

// By Channel: green1, red, blue, green2.
inline constexpr std::array<std::uint16_t, 4> kGainRegisters{0x2B, 0x2D, 0x2C, 0x2E};
inline constexpr std::array<std::uint16_t, 4> kOffsetRegisters{0x60, 0x63, 0x64, 0x61};
inline constexpr int kResetOffset = 32;

constexpr Bits digital_gain_of(std::uint16_t address) { return {address, 14, 8}; }
constexpr Bits double_gain_of(std::uint16_t address) { return {address, 6, 6}; }
constexpr Bits analog_gain_of(std::uint16_t address) { return {address, 5, 0}; }
constexpr Bits offset_of(std::uint16_t address) { return {address, 8, 0}; }

// The gains. `unity` is the analog gain field's value for 1x. With no row correction, a pedestal
// of `dark_level` makes DOUT = digital gain x ADC.
SignalChain gain_chain(const RegisterValues& live, int unity, int dark_level);
// The thresholds, the search and the locks.
BlackLevelSettings threshold_settings(const RegisterValues& live, int codes_per_threshold);

int pixel_clock_divider(const RegisterValues& live);
// With PIXCLK inverted and shifted.
PinControl pixclk_control(const RegisterValues& live);

// After a write to R0x07, or to the register that repeats its two low bits.
void follow_output_control(RegisterFile& registers, std::uint16_t written, Bits enable_copy,
                           Bits synchronize_copy);

// The coarse thresholds must enclose the target, the low one by `low_gap` or more.
void check_thresholds(SettingChecks& checks, const RegisterValues& live, int low_gap);
// The PIXCLK shift, the locks and held writes, where they do nothing.
void note_common_idle_settings(SettingChecks& checks, const RegisterValues& live);

}  // namespace vsensor::common_layout

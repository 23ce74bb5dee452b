#pragma once

#include <array>

#include "models/grr_family/registers.h"

namespace vsensor::mt9p031 {

using namespace grr_family;

inline constexpr Bits kOutputSlew{0x07, 12, 10};
inline constexpr Bits kPixclkSlew{0x07, 9, 7};
inline constexpr Bits kFifoParallelData{0x07, 2, 2};
inline constexpr Bits kPllP1{0x12, 4, 0};
inline constexpr Bits kColumnSum{0x20, 5, 5};
inline constexpr Bits kRowBin{0x22, 5, 4};
inline constexpr Bits kRowSkip{0x22, 2, 0};
inline constexpr Bits kColumnBin{0x23, 5, 4};
inline constexpr Bits kColumnSkip{0x23, 2, 0};
inline constexpr Bits kTestPatternMode{0xA0, 6, 3};
inline constexpr Bits kEnableTestPattern{0xA0, 0, 0};
inline constexpr Bits kTestGreen{0xA1, 11, 0};
inline constexpr Bits kTestRed{0xA2, 11, 0};
inline constexpr Bits kTestBlue{0xA3, 11, 0};
inline constexpr Bits kTestBarWidth{0xA4, 11, 0};
// Reserved, but the data sheet sets it by the gain.
inline constexpr std::uint16_t kGainTuning = 0x3E;

// The analog gain field for 1x.
inline constexpr int kUnityGain = 8;
// R0x1E after reset.
inline constexpr std::uint16_t kContinuousMode = 0x4006;

const RegisterTable& register_table();

}  // namespace vsensor::mt9p031

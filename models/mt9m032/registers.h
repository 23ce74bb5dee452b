#pragma once

#include <array>

#include "models/grr_family/registers.h"

namespace vsensor::mt9m032 {

using namespace grr_family;

inline constexpr Bits kDarkColumnSampleStart{0x08, 14, 8};
inline constexpr Bits kPowerDownMode{0x0A, 13, 12};
inline constexpr Bits kOutputBadFrames{0x1E, 13, 13};
inline constexpr Bits kMaintainFrameRate{0x1E, 12, 12};
inline constexpr Bits kFvDelay{0x9D, 15, 12};
inline constexpr Bits kLvDelay{0x9D, 11, 8};
inline constexpr Bits kParallel{0x9E, 12, 12};
inline constexpr Bits kDivideBySix{0x9E, 8, 8};
inline constexpr Bits kPixclkEnable{0x9F, 13, 13};
inline constexpr Bits kDoutEnable{0x9F, 12, 12};
inline constexpr Bits kMirroredSynchronize{0xF1, 1, 1};
inline constexpr Bits kMirroredChipEnable{0xF1, 0, 0};

// The analog gain field for 1x.
inline constexpr int kUnityGain = 16;
// R0x1E as in the data sheet's examples.
inline constexpr std::uint16_t kContinuousMode = 0x8006;

// Those that set the PLL up.
inline constexpr std::array<std::uint16_t, 3> kPllRegisters{0x10, 0x11, 0x9E};
// Reserved, but the standby procedure writes them.
inline constexpr std::array<std::uint16_t, 2> kStandbyRegisters{0x27, 0x94};

const RegisterTable& register_table();

}  // namespace vsensor::mt9m032

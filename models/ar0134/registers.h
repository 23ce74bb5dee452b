#pragma once

#include "models/mt9m031/timing.h"

namespace vsensor::ar0134 {

// The MT9M031's table, with what public drivers show to differ.
RegisterTable register_table();

inline constexpr mt9m031::Variant kAr0134{{0, 0, 1280, 960}, 1388, 23};

inline constexpr Bits kShowColourId{mt9m031::kResetRegister, 5, 5};
inline constexpr Bits kShortLines{mt9m031::kDigitalTest, 10, 10};
inline constexpr std::uint16_t kDigitalControl = 0x30BA;
inline constexpr Bits kIsColour{0x31FA, 10, 10};

}  // namespace vsensor::ar0134

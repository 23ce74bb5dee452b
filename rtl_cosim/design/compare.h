#pragma once

#include <string>
#include <vector>

namespace vsensor {

// What a design's frame must have in common with the sensor's.
enum class Compare { exact, geometry, picture, model };

// As report.json has them.
inline const std::vector<std::string> kCompareNames{"exact", "geometry", "picture", "model"};

// How a design turns the picture. Bit 0 swaps left and right, and bit 1 top and bottom.
enum class Orientation { upright, mirrored, flipped, rotated };

inline const std::vector<std::string> kOrientationNames{"upright", "mirrored", "flipped",
                                                        "rotated"};

}  // namespace vsensor

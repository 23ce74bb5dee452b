#pragma once

#include <optional>

#include "rtl_cosim/scoreboard/picture_fit.h"
#include "rtl_cosim/scoreboard/verdict.h"

namespace vsensor {

// The window and the orientation with which the picture shows the frame, if it shows a part of it
// at full, half or quarter size. The window is right to a pixel or two.
std::optional<Hints> find_crop(const RawLight& raw, const FloatPicture& picture);

}  // namespace vsensor

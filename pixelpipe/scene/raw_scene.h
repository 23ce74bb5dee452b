#pragma once

#include <cstdint>

#include "pixelpipe/row_request.h"
#include "pixelpipe/scene/description.h"

namespace vsensor {

// Whether the scene is made of values and not of light: a capture, the coordinates chart or a data
// pattern.
bool is_raw(const SceneDescription& scene);

// DOUT = pedestal + gain x (sample - black), clipped. Not for a data pattern.
void render_raw(const SceneDescription& scene, const PixelArray& array, const RowRequest& request,
                std::uint16_t* dout);

}  // namespace vsensor

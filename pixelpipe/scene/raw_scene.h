#pragma once

#include <cstdint>

#include "pixelpipe/row_request.h"
#include "pixelpipe/scene/description.h"

namespace vsensor {

// Whether the scene is made of ADC values and not of light: a capture, or the coordinates chart.
bool is_raw(const SceneDescription& scene);

// DOUT = pedestal + gain x (sample - black), clipped.
void render_raw(const SceneDescription& scene, const PixelArray& array, const RowRequest& request,
                std::uint16_t* dout);

}  // namespace vsensor

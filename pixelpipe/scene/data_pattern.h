#pragma once

#include <cstdint>

#include "pixelpipe/row_request.h"
#include "pixelpipe/scene/description.h"

namespace vsensor {

// Whether the scene gives DOUT's values directly, by their place in the output frame, so that
// window, skip, bin, shutter, gain and noise play no part.
bool is_data_pattern(const SceneDescription& scene);

void render_data_pattern(Chart chart, int bits, std::uint64_t seed, const RowRequest& request,
                         std::uint16_t* dout);

}  // namespace vsensor

#pragma once

#include <filesystem>
#include <string>

#include "pixelpipe/output/frame_view.h"

namespace vsensor {

// `camera` is the part's name; an exposure of 0 is left out. Throws InputError.
void write_dng(const std::filesystem::path& file, const FrameView& frame, const std::string& camera,
               double exposure_seconds = 0);

}  // namespace vsensor

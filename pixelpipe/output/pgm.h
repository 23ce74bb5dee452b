#pragma once

#include <filesystem>

#include "pixelpipe/output/frame_view.h"

namespace vsensor {

// Binary, with maxval 2^bits - 1. Throws InputError.
void write_pgm(const std::filesystem::path& file, const FrameView& frame);

}  // namespace vsensor

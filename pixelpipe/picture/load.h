#pragma once

#include "pixelpipe/picture/decoder.h"
#include "pixelpipe/picture/plane.h"

namespace vsensor {

// Fills the plane with the middle of an sRGB picture, turned upright and scaled to cover it.
// Throws InputError.
void load_picture(const PictureFile& file, Plane& plane);

}  // namespace vsensor

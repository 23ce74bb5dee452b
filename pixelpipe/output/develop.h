#pragma once

#include "pixelpipe/output/frame_view.h"
#include "pixelpipe/output/png.h"

namespace vsensor {

// Takes off the pedestal, demosaics and applies the sRGB curve; brightness and white balance stay
// as the sensor gave them. A `longest_side` above 0 shrinks the picture by a whole factor to fit.
DisplayImage develop(const FrameView& frame, int longest_side = 0);

}  // namespace vsensor

#pragma once

#include "models/core/frame_meter.h"
#include "pixelpipe/output/png.h"

namespace vsensor {

// The expected frame in dim grey, with wrong pixels red, missing ones blue and extra ones yellow.
DisplayImage difference_picture(const MeasuredFrame& expected, const MeasuredFrame& design);

}  // namespace vsensor

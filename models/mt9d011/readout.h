#pragma once

#include <array>

#include "models/core/frame_sensor.h"
#include "models/mt9d011/timing.h"

namespace vsensor::mt9d011 {

// `upcoming` has the shutter width of the frame after this one. In a global reset frame, FV rises
// as soon as the integration ends.
FramePlan frame_of(const RegisterValues& live, const RegisterValues& upcoming, bool global_reset);

// The cycle after the last LV of a raster.
inline Cycle readout_end(const Raster& raster) {
  return raster.first_line + (raster.lines - 1) * raster.line_clocks + raster.line_length;
}

// Adds what the digital path does to a line's pixels: zoom, the idle clocks after the dark
// columns, and the analog inputs' samples.
RowData::Painter format_line(const FramePlan& plan, const Timing& timing, int line,
                             const std::array<std::uint16_t, 3>& samples, RowData::Painter pixels);

}  // namespace vsensor::mt9d011

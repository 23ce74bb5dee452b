#pragma once

#include "models/core/diagnostics.h"
#include "rtl_cosim/scoreboard/design_frame.h"
#include "rtl_cosim/scoreboard/tap_format.h"
#include "rtl_cosim/scoreboard/verdict.h"

namespace vsensor {

inline constexpr DiagnosticKind kDamagedFrame{
    "damaged-frame-not-judged", Severity::warning,
    "A captured frame was already cut or ragged on the pins, so only lines that the damage did not "
    "reach are compared."};

struct PixelCounts {
  std::int64_t compared = 0;
  std::int64_t wrong = 0;
  Mismatch first;  // If any is wrong.
};

// For a frame that was cut or ragged on the sensor's pins. From the first damaged line on, a sound
// design may pad, trim, drop or give up, so only the values of the lines before it must be right.
// The later whole lines count too if the design has followed the pins pixel for pixel.
PixelCounts compare_undamaged_lines(const MeasuredFrame& expected, const DesignFrame& actual,
                                    const TapFormat& format);

}  // namespace vsensor

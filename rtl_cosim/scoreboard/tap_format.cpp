#include "rtl_cosim/scoreboard/tap_format.h"

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/build/design.h"

namespace vsensor {

TapFormat tap_format(const Design& design) {
  const DesignFile& file = design.file();
  const OutputTap& tap = file.output.value();
  TapFormat format;
  format.bits = design.pixel_format().bits;
  format.dropped_bits = design.pixel_format().dropped_bits;
  format.zero_reserved = std::any_of(file.pins.begin(), file.pins.end(), [](const PinMapping& pin) {
    return starts_with(pin.pin, "slvs");
  });
  format.frame_starts = design.marks_frame_starts();
  format.line_starts = tap.line_valid.has_value();
  format.line_ends = design.marks_line_ends();
  format.has_x = tap.x.has_value();
  format.has_y = tap.y.has_value();
  format.addressed = tap.kind == OutputTap::Kind::memory;
  format.line_stride = tap.line_stride;
  format.pixels_per_beat = tap.pixels_per_beat;
  format.latency_frames = tap.latency_frames;
  format.timeout = file.timeout;
  return format;
}

}  // namespace vsensor

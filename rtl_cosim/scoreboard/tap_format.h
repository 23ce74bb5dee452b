#pragma once

#include <array>
#include <memory>
#include <optional>

#include "base/time.h"
#include "pixelpipe/pixel_array.h"
#include "rtl_cosim/design/compare.h"
#include "rtl_cosim/design/run_defaults.h"

namespace vsensor {

class ReferenceModel;

// What the beats of a design's output can tell, and what a right one holds.
struct TapFormat {
  // An x or y port. A beat's position is what it reads less `offset`, in so many bits.
  struct Counter {
    int bits = 16;
    int offset = 0;
  };

  // A right value is (DOUT >> dropped_bits) & (2^bits - 1).
  int bits = 0;
  int dropped_bits = 0;
  bool zero_reserved = false;  // It takes the serial lanes; see FrameInfo::lowest_serial_pixel.
  // Of a word that joins bytes of DOUT, one may have lost its top bits.
  int short_byte = 0;
  int short_byte_bits = 0;  // 0 if none has.

  // The rest of this group is for a design that changes pixels.
  Compare compare = Compare::exact;
  std::shared_ptr<ReferenceModel> model;
  int channels = 1;  // As Picture::planes.
  std::array<int, 3> channel_bits{};
  bool mosaic = true;  // One channel is raw, not grey.
  std::optional<FrameSize> size;
  Orientation orientation = Orientation::upright;

  bool video = false;
  bool has_de = false;
  bool frame_starts = false;
  bool line_starts = false;
  bool line_ends = false;
  bool has_x = false;
  bool has_y = false;
  Counter x_counter;
  Counter y_counter;
  bool addressed = false;
  int line_stride = 0;  // In memory; 0 for lines with nothing between.
  int pixels_per_beat = 1;

  std::optional<Rect> window;  // The part of the sensor's frame that the design keeps.
  std::string advice;          // For a frame that is nothing like the expected one.
  int latency_frames = 0;
  std::optional<Time> timeout;

  bool marks_frames() const { return frame_starts || has_y || addressed; }
  bool marks_lines() const { return line_starts || line_ends; }
  bool has_positions() const { return has_x || has_y || addressed; }
};

}  // namespace vsensor

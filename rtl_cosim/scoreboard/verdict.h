#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/core/frame_meter.h"
#include "pixelpipe/pixel_array.h"
#include "rtl_cosim/design/compare.h"
#include "rtl_cosim/scoreboard/picture.h"
#include "rtl_cosim/scoreboard/video_timing.h"

namespace vsensor {

// Settings that would account for a fault, if the design is meant to work that way.
struct Hints {
  std::optional<Rect> window;  // What came out is just this part of the sensor's frame.
  // What the counters read with the first pixel.
  std::optional<int> x_offset;
  std::optional<int> y_offset;
  std::optional<int> line_length;  // In pixels: x wraps here, and the sensor's lines do not end.
  Orientation orientation = Orientation::upright;  // Of a picture, against the one expected.
};

// What is wrong with a frame.
struct Mismatch {
  std::int64_t frame = 0;  // Counts captured frames, as the files' names do.
  // The first wrong pixel, and when it left the design; for one that never did, the sensor.
  int row = 0;
  int column = 0;
  Time time = 0;
  // Nothing for a pixel that should not have come, or did not.
  std::optional<int> expected;
  std::optional<int> actual;
  std::string fault;        // A stable name, such as "stuck-bit".
  std::string explanation;  // "bit 3 is stuck at 0"
  Hints hints;
  // A short waveform between these times shows it happen.
  Time wave_from = 0;
  Time wave_to = 0;

  // One sentence with all of the above.
  std::string message() const;
};

// The outcome for one captured frame. It lasts only for the call that it is passed to.
struct FrameVerdict {
  std::int64_t frame = 0;
  // The sensor's frame, cut down to the bits that the design keeps.
  const MeasuredFrame* expected = nullptr;
  // What the design made of it, or null if it never came out. In both, info.bits and
  // info.pedestal are the design's.
  const MeasuredFrame* design = nullptr;
  std::int64_t pixels_compared = 0;
  std::int64_t mismatches = 0;
  // It was damaged on the sensor's pins, and the design did not reproduce it. What the damage did
  // not touch was right, as far as it came out.
  bool excused = false;
  // The first wrong pixel, if there is one.
  const Mismatch* mismatch = nullptr;
  // In place of `design`, for a display or a design that changes pixels. With it may come what the
  // reference model made, and a picture of where the two differ.
  const Picture* picture = nullptr;
  const Picture* model_picture = nullptr;
  const DisplayImage* difference = nullptr;
};

// The verdict on all captured frames so far.
struct Score {
  Compare compare = Compare::exact;
  std::int64_t frames = 0;           // Those that came out and were judged, right or wrong.
  std::int64_t frames_excused = 0;   // See FrameVerdict::excused.
  std::int64_t pixels_compared = 0;  // The design's pixels that were held against the sensor's.
  std::int64_t mismatches = 0;       // Pixels that were wrong, missing or extra.
  // The bits that had one value in every pixel compared, from the top. They are untested.
  std::vector<int> idle_bits;
  std::optional<Mismatch> first_mismatch;
  // The sensor's frames, captured or not, that ended before the design's first pixel.
  std::int64_t frames_before_output = 0;
  std::optional<VideoTiming> video;

  // If not, the design has neither passed nor failed.
  bool judged() const {
    return pixels_compared > 0 || mismatches > 0 || (compare == Compare::geometry && frames > 0);
  }
};

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/core/frame_meter.h"

namespace vsensor {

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
  std::int64_t mismatches = 0;
  // Set for the first wrong frame of a run only.
  const Mismatch* first_mismatch = nullptr;
};

struct Score {
  std::int64_t frames = 0;      // Captured frames that came out of the design, right or wrong.
  std::int64_t mismatches = 0;  // Pixels that were wrong, missing or extra.
  std::optional<Mismatch> first_mismatch;
};

}  // namespace vsensor

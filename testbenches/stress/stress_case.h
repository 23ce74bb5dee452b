#pragma once

#include <cstdint>
#include <string>

#include "models/core/driver.h"

namespace vsensor {

// One run of `stress`, in terms that are easy to vary and to shrink.
struct StressCase {
  // With `random`, no two frames are alike.
  enum class Data { random, zeros, ones, walking };
  // The sink's: each a word long, each half of max_stall long, or in any clock with a chance of one
  // half. With `none` it is as the design file says.
  enum class Stalls { none, one_word, burst, random };
  // What happens just before the frames that are judged.
  enum class Event { none, first_frame, size_change, restart, reset_in_frame };

  static constexpr int kDefaultExtraClocks = 100;
  static constexpr int kDefaultExtraRows = 8;
  static constexpr int kDefaultFrames = 2;

  Mode mode;  // Its timing is left to the next two.
  // Blanking beyond the minimum that the part and the limits allow.
  int extra_clocks = kDefaultExtraClocks;
  int extra_rows = kDefaultExtraRows;
  Data data = Data::random;
  Stalls stalls = Stalls::none;
  Event event = Event::none;
  Mode earlier;  // For a size change.
  // Where a restart or a release falls, in hundredths of the frame's height and width.
  int event_row = 50;
  int event_column = 50;
  int frames = kDefaultFrames;
  std::uint64_t seed = 1;  // Of the data.
  // The design starts up with frames that all such runs share, and the mode is set afterwards.
  bool set_while_running = false;
};

// "64 x 16, skip 2 x 2, continuous LINE_VALID, all-zero data"
std::string describe(const StressCase& stress_case);

}  // namespace vsensor

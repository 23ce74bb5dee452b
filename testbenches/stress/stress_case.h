#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "models/core/driver.h"

namespace vsensor {

// One run of `stress`, in terms that are easy to vary and to shrink.
struct StressCase {
  // `noise` is grey with shot noise, so that no two frames are alike. The rest are exact values.
  enum class Data { random, noise, zeros, ones, walking };
  // What happens just before the frames that are judged.
  enum class Event { none, first_frame, size_change, restart, reset_in_frame };

  static constexpr int kUsualExtraClocks = 100;
  static constexpr int kUsualExtraRows = 8;
  static constexpr int kUsualFrames = 2;

  Mode mode;  // Its timing is left to the next two.
  // Blanking beyond the least that the part and the limits allow.
  int extra_clocks = kUsualExtraClocks;
  int extra_rows = kUsualExtraRows;
  Data data = Data::random;
  Event event = Event::none;
  Mode earlier;  // For a size change.
  // Where a restart or a release falls, in hundredths of the frame's height and width.
  int event_row = 50;
  int event_column = 50;
  int frames = kUsualFrames;
  std::uint64_t seed = 1;
};

// "64 x 16, skip 2 x 2, continuous LINE_VALID, all-zero data"
std::string describe(const StressCase& stress_case);

}  // namespace vsensor

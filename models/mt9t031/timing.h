#pragma once

#include "models/core/frame_sensor.h"

namespace vsensor::mt9t031 {

inline constexpr int kMinHorizontalBlank = 21;
inline constexpr int kMinVerticalBlank = 3;

// The sheet's frame timing table, in its own symbols and in pixel clocks.
struct Timing {
  explicit Timing(const RegisterValues& registers);

  int rows;     // R
  int columns;  // A
  int p1;
  int p2;
  std::int64_t row_time;
  int blank_rows;  // V, in rows
  std::int64_t shutter_rows;
  std::int64_t integration;
};

// `exposing` holds the shutter width of the frame after this one, which this one makes room for.
FramePlan frame_plan(const RegisterValues& live, const RegisterValues& exposing);

}  // namespace vsensor::mt9t031

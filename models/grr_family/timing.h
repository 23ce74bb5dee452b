#pragma once

#include "models/core/frame_sensor.h"

namespace vsensor::grr_family {

inline constexpr int kMinVerticalBlank = 8;
inline constexpr int kDarkRows = 8;
inline constexpr int kMaxDarkColumns = 80;
inline constexpr int kMinPllM = 16;
inline constexpr Time kPllLockTime = kMillisecond;

// In hertz.
struct ClockLimits {
  double min_extclk;
  double max_pll_input;
  double max_bypassed_input;
  double min_pfd;
  double max_pfd;
  double min_vco;
  double max_vco;
  double max_pixclk;
};

// ERS is the electronic rolling shutter, and GRR the global reset release.
enum class Shutter { ers_continuous, ers_snapshot, ers_bulb, grr_snapshot, grr_bulb };

Shutter shutter_of(const RegisterValues& values);
constexpr bool is_bulb(Shutter mode) {
  return mode == Shutter::ers_bulb || mode == Shutter::grr_bulb;
}
constexpr bool is_global(Shutter mode) {
  return mode == Shutter::grr_snapshot || mode == Shutter::grr_bulb;
}

// The data sheet's figures for a set of registers; times are in pixel clocks.
struct Timing {
  // Takes what all parts work out alike: the window, the vertical blank and the shutter width.
  explicit Timing(const RegisterValues& values);

  Rect window;  // On the array.
  int columns;  // On the pins, without the dark ones.
  int rows;
  std::int64_t blank_rows;
  std::int64_t shutter_rows;
  int dark_columns = kMaxDarkColumns;
  std::int64_t row_time = 1;
  std::int64_t shutter_overhead = 0;
  // In the ERS modes, from FV's fall until the next trigger may come.
  std::int64_t trigger_wait_rows = 0;

  std::int64_t frame_rows() const { return rows + blank_rows; }
  std::int64_t shutter_time() const { return shutter_rows * row_time; }
};

// Where a part's pixels come from, and where it puts them in the frame.
struct FrameLayout {
  AxisMap columns;
  AxisMap rows;
  int first_dark_column = 0;
  int first_dark_row = 0;
  // In pixel clocks: from the frame start to the first dark row, and from a row's start to its
  // first picture pixel and to FV's edges.
  int pipeline = 0;
  int lead = 0;
  int fv_shift = 0;
};

// `next_shutter_rows` is the shutter width of the frame after this one.
FramePlan lay_out_frame(const RegisterValues& live, const Timing& timing, FrameLayout layout,
                        Shutter shutter, std::int64_t next_shutter_rows);

}  // namespace vsensor::grr_family

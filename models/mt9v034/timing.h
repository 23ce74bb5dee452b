#pragma once

#include "models/core/frame_sensor.h"
#include "models/mt9v034/registers.h"

namespace vsensor::mt9v034 {

// The last column and row serve the flips.
inline constexpr Rect kActivePixels{1, 4, 753, 481};
inline constexpr Rect kResetWindow{1, 4, 752, 480};
inline constexpr int kDarkRows = 3;
inline constexpr int kDarkColumns = 36;

inline constexpr double kMinSysclk = 13e6;
inline constexpr double kMaxSysclk = 27e6;
inline constexpr int kMinRow = 704;
inline constexpr int kMinVerticalBlank = 4;
inline constexpr int kMaxVerticalBlank = 32288;
inline constexpr int kMaxShutter = 32765;
// Each frame is this many SYSCLK periods longer than its rows.
inline constexpr int kFrameOverhead = 4;
// The rows of each frame in which nothing can be exposed.
inline constexpr int kShutterOverheadRows = 2;

constexpr int min_horizontal_blank(int column_bin) { return 51 + 10 * column_bin; }

// SYSCLK periods. With column binning a cycle of the sequencer, a PIXCLK period, has several.
using Sysclks = std::int64_t;

// A frame's geometry. The frame starts as its exposure ends, and goes on with kFrameOverhead, the
// lead rows, each field and the rest of the blanking. Rows are counted from FV's rise.
//
// A row need not be a whole number of PIXCLK periods. Its first period is then longer by the
// remainder, so that every line starts in the same phase.
struct Timing {
  explicit Timing(const RegisterValues& values);

  Cycle cycles(Sysclks time) const { return (time + column_bin / 2) / column_bin; }
  Cycle row_cycles() const { return row / column_bin; }
  int row_remainder() const { return static_cast<int>(row % column_bin); }
  Cycle row_start(std::int64_t index) const {
    return kFrameOverhead / column_bin + index * row_cycles();
  }
  int line_length() const { return dark_columns + width; }
  int lines() const { return dark_rows + height; }
  int field_row(int field) const { return lead_rows + field * (lines() + field_gap); }
  Cycle end_of_readout() const { return row_start(field_row(fields - 1) + lines()); }
  // From STLN_OUT's rise to the start of its row.
  Cycle line_sync_lead() const;

  // With no room left for an exposure.
  Sysclks readout_time() const { return kFrameOverhead + frame_rows * row; }
  // In master mode, where the next frame's exposure ends with this frame.
  Sysclks frame_time(Sysclks next_exposure) const;
  // The cycle that has `time`, in a frame of `length`. The frame's last period takes what is over.
  Cycle cycle_at(Sysclks time, Sysclks length) const;
  // `count` lines whose first row starts at cycle `start`.
  Raster raster(Cycle start, int count, Cycle length) const;
  // The first of the array's rows that make a line of a field; dark ones are negative.
  int array_row(int field, int line) const;

  int row_bin = 1;
  int column_bin = 1;
  bool row_flip = false;
  bool column_flip = false;
  bool simultaneous = true;
  bool interlaced = false;
  Rect window;
  // Of one field on the pins.
  int width = 0;
  int height = 0;
  int dark_rows = 0;
  int dark_columns = 0;
  int fields = 1;
  int field_gap = 0;
  int lead_rows = 0;
  int blank_rows = 0;
  int frame_rows = 0;
  Sysclks row = 0;
  // Every column that is read, before binning.
  AxisMap columns;
};

}  // namespace vsensor::mt9v034

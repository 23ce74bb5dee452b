#pragma once

#include <cstdint>

#include "models/core/register_file.h"
#include "models/core/sequencer.h"
#include "models/mt9m031/registers.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor::mt9m031 {

inline constexpr Rect kActivePixels{0, 0, 1296, 976};
inline constexpr int kFullScale = 0xFFF;
inline constexpr int kResetPedestal = 300;
inline constexpr int kDarkColumns = 64;
inline constexpr int kDeltaDarkRows = 6;

// The figures in which the parts of this design differ.
struct Variant {
  Rect reset_window;
  int min_line_clocks = 0;
  int min_vertical_blank = 0;

  constexpr int min_horizontal_blank() const { return min_line_clocks - reset_window.width; }
};

inline constexpr Variant kMt9m031{{2, 4, 1280, 960}, 1650, 25};

// How far under the line length the fine integration time must stay.
inline constexpr int kFineIntegrationMargin = 750;

// The developer guide's trigger table, in hundredths of a row.
inline constexpr int kTriggerToExposure = 821;
inline constexpr int kExposureToFrameValid = 1821;
inline constexpr int kMinTrigger = 1000;

constexpr std::int64_t hundredths_of_row(int hundredths, std::int64_t line_clocks) {
  return (hundredths * line_clocks + 50) / 100;
}

inline const Context& context_of(const RegisterValues& values) {
  return kContexts[values[kContextB]];
}

// The binner averages neighbours along one axis: `step` is 2 for those of one colour, else 1.
struct Binning {
  int factor = 1;
  int step = 2;

  int outputs(int inputs) const;
  // Where output `index` takes its first or second sample from.
  int source(int index, int sample, int inputs) const;
};

// What a frame reads and sends. Its lines are dark rows, register rows, the picture and
// statistics rows, in that order; a line is dark columns and then the picture.
struct Readout {
  Rect window;  // As programmed.
  bool mirrored = false;
  bool flipped = false;
  int row_skip = 1;
  // Array addresses in the order of reading, before binning. `columns` begins with the dark ones.
  AxisMap rows;
  AxisMap columns;
  Binning row_binning;
  Binning column_binning;
  int dark_columns = 0;
  int dark_rows = 0;
  int register_rows = 0;
  int statistics_rows = 0;
  std::int64_t line_clocks = 1;
  std::int64_t frame_lines = 1;

  int rows_read() const { return static_cast<int>(rows.first.size()); }
  int picture_width() const { return column_binning.outputs(window.width); }
  int picture_height() const { return row_binning.outputs(rows_read()); }
  int lines_above() const { return dark_rows + register_rows; }
  int lines() const { return lines_above() + picture_height() + statistics_rows; }
  int line_length() const { return dark_columns + picture_width(); }
  bool is_register_row(int line) const { return line >= dark_rows && line < lines_above(); }
  bool is_statistics_row(int line) const { return line >= lines() - statistics_rows; }
};

// Lengths too short for the output are raised until it fits.
Readout readout_of(const RegisterValues& values);

// The frame makes room for the next frame's exposure, which ends as it does.
Raster raster_of(const Readout& readout, std::int64_t next_exposure_clocks);

}  // namespace vsensor::mt9m031

#include "models/mt9m031/timing.h"

#include <algorithm>

namespace vsensor::mt9m031 {
namespace {

// FV rises this many clocks before the first LV, and falls as many after the last.
constexpr int kFrameValidMargin = 6;
constexpr int kEmbeddedRowCount = 2;

// A window whose end lies before its start is taken as the smallest there is.
int window_size(int start, int end) { return end >= start ? end - start + 1 : 2; }

std::int64_t frame_valid_clocks(const Readout& readout) {
  return (readout.lines() - 1) * readout.line_clocks + readout.line_length() +
         2 * kFrameValidMargin;
}

void map_window(const RegisterValues& values, Readout& readout) {
  const Context& context = context_of(values);
  Rect& window = readout.window;
  window.column = values[context.x_start];
  window.row = values[context.y_start];
  window.width = window_size(window.column, values[context.x_end]);
  window.height = window_size(window.row, values[context.y_end]);

  const int group = values.is_set(kMonochrome) ? 1 : 2;
  readout.row_skip = std::max((values[context.y_odd_inc] + 1) / 2, 1);
  const int pitch = group * readout.row_skip;
  const int rows = window.height / pitch * group + std::min(window.height % pitch, group);
  readout.rows = AxisMap::window(window.row, rows, readout.row_skip, group);
  readout.columns = AxisMap::window(window.column, window.width);
  // Reading begins one pixel past the window's end, with skip too, which keeps the Bayer order.
  readout.flipped = values.is_set(kFlip);
  readout.mirrored = values.is_set(kMirror);
  if (readout.flipped) readout.rows.mirror(window.row + window.height - readout.rows.first.back());
  if (readout.mirrored) readout.columns.mirror(1);

  const int binning = values[context.binning];
  readout.column_binning = {binning >= 1 ? 2 : 1, group};
  readout.row_binning = {binning >= 2 ? 2 : 1, group};
}

void add_rows_and_columns(const RegisterValues& values, Readout& readout) {
  if (values.is_set(kShowDarkColumns)) {
    readout.dark_columns = kDarkColumns;
    readout.columns.prepend(-kDarkColumns - (readout.columns.first.front() & 1), kDarkColumns);
  }
  if (values.is_set(kShowCorrectionRows)) {
    readout.dark_rows = values[kColumnCorrectionRows] + 1 + kDeltaDarkRows;
  } else if (values.is_set(kShowDeltaDarkRows)) {
    readout.dark_rows = kDeltaDarkRows;
  }
  if (values.is_set(kEmbeddedData)) {
    readout.register_rows = kEmbeddedRowCount;
    if (values.is_set(kEmbeddedStatistics)) readout.statistics_rows = kEmbeddedRowCount;
  }
}

}  // namespace

int Binning::outputs(int inputs) const { return std::max(inputs / factor, 1); }

int Binning::source(int index, int sample, int inputs) const {
  if (factor == 1) return index;
  const int first = index / step * factor * step + index % step;
  const int wanted = first + sample * step;
  return wanted < inputs ? wanted : std::min(first, inputs - 1);
}

Readout readout_of(const RegisterValues& values) {
  Readout readout;
  map_window(values, readout);
  add_rows_and_columns(values, readout);
  const int columns_read = readout.dark_columns + readout.window.width;
  readout.line_clocks = std::max(values[kLineLength], (columns_read + 2) & ~1);
  const std::int64_t rows_read = readout.lines() - readout.picture_height() + readout.rows_read();
  readout.frame_lines = std::max({std::int64_t{values[context_of(values).frame_length]}, rows_read,
                                  frame_valid_clocks(readout) / readout.line_clocks + 1});
  return readout;
}

Raster raster_of(const Readout& readout, std::int64_t next_exposure_clocks) {
  const std::int64_t row = readout.line_clocks;
  const std::int64_t programmed = readout.frame_lines * row;
  // Dark rows that are sent come out of the time before FV, as does any shortfall of blanking.
  const std::int64_t lead = hundredths_of_row(kExposureToFrameValid, row) - readout.dark_rows * row;
  const std::int64_t room = programmed - readout.lines() * row - 2 * kFrameValidMargin;
  Raster raster;
  raster.line_clocks = row;
  raster.lines = readout.lines();
  raster.line_length = readout.line_length();
  raster.fv_rise = std::max<std::int64_t>(std::min(lead, room), 0);
  raster.first_line = raster.fv_rise + kFrameValidMargin;
  raster.fv_fall = raster.fv_rise + frame_valid_clocks(readout);
  raster.length = std::max(programmed, next_exposure_clocks + 2 * kFrameValidMargin);
  return raster;
}

}  // namespace vsensor::mt9m031

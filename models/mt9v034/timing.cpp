#include "models/mt9v034/timing.h"

#include <algorithm>

namespace vsensor::mt9v034 {
namespace {

// Table 4's P2: from the last LV's fall to FV's.
constexpr int kFrameEndBlank = 23;

int bin_factor(int field) { return 1 << std::min(field, 2); }

}  // namespace

Timing::Timing(const RegisterValues& values) {
  const Context& context = context_of(values);
  row_bin = bin_factor(values[context.row_bin()]);
  column_bin = bin_factor(values[context.column_bin()]);
  row_flip = values.is_set(context.row_flip());
  column_flip = values.is_set(context.column_flip());
  simultaneous = values.is_set(kSimultaneous);
  interlaced = values.is_set(kScanMode) && mode_of(values) != OperatingMode::slave;
  fields = interlaced && values[kScanMode] != 2 ? 2 : 1;

  const int rows_per_line = row_bin * (interlaced ? 2 : 1);
  window = {values[context.column_start], values[context.row_start],
            std::max(values[context.width], column_bin),
            std::max(values[context.height], rows_per_line)};
  width = window.width / column_bin;
  height = window.height / rows_per_line;
  dark_rows = values.is_set(context.show_dark_rows()) ? kDarkRows : 0;
  dark_columns = values.is_set(context.show_dark_columns()) ? kDarkColumns / column_bin : 0;

  // Whatever the registers hold, FV leads LV by a PIXCLK period.
  const int margins = kFrameEndBlank + 2 * column_bin - 1 + dark_columns * column_bin;
  row = window.width + std::max(values[context.horizontal_blank], margins);

  field_gap = fields == 2 ? std::max(values[kFieldBlank] - dark_rows, 1) : 0;
  const int read_rows = fields * lines() + field_gap;
  frame_rows = std::max(fields * height + values[context.vertical_blank], read_rows);
  blank_rows = frame_rows - read_rows;
  lead_rows = std::min(blank_rows, kShutterOverheadRows);

  columns = AxisMap::window(window.column, width * column_bin);
  if (column_flip) columns.mirror(1);
  columns.prepend(-kDarkColumns - (columns.first.front() & 1), dark_columns * column_bin);
}

// The first pixel comes the horizontal blanking and 4 after the pulse.
Cycle Timing::line_sync_lead() const { return cycles(kFrameEndBlank + 4); }

Sysclks Timing::frame_time(Sysclks next_exposure) const {
  if (!simultaneous) return readout_time() + next_exposure;
  return std::max(readout_time(), next_exposure + kShutterOverheadRows * row + kFrameOverhead);
}

Cycle Timing::cycle_at(Sysclks time, Sysclks length) const {
  if (time < kFrameOverhead) return time / column_bin;
  const std::int64_t index = (time - kFrameOverhead) / row;
  const bool whole_row = index < (length - kFrameOverhead) / row;
  const Sysclks into_row = (time - kFrameOverhead) % row - (whole_row ? row_remainder() : 0);
  return row_start(index) + std::max<Sysclks>(into_row, 0) / column_bin;
}

Raster Timing::raster(Cycle start, int count, Cycle length) const {
  Raster raster;
  raster.line_clocks = row_cycles();
  raster.lines = count;
  raster.line_length = line_length();
  raster.fv_rise = start;
  raster.first_line = start + row_cycles() - cycles(kFrameEndBlank) - line_length();
  raster.fv_fall = start + count * row_cycles();
  raster.length = length;
  return raster;
}

int Timing::array_row(int field, int line) const {
  const int first = window.row + (row_flip ? window.height : 0);
  if (line < dark_rows) return line - dark_rows - 2 * row_bin - (first & 1);
  int index = line - dark_rows;
  // Of two fields, the first has the even rows. A lone one begins at the window's first row.
  if (interlaced) index = 2 * index + (fields == 2 ? (field + first) & 1 : 0);
  return row_flip ? first - (index + 1) * row_bin + 1 : first + index * row_bin;
}

}  // namespace vsensor::mt9v034

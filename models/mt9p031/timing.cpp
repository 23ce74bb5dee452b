#include "models/mt9p031/timing.h"

#include <algorithm>
#include <utility>

#include "models/mt9p031/registers.h"

namespace vsensor::mt9p031 {
namespace {

// The data sheet does not name the dark pixels that are read; these are clear of the light.
constexpr int kFirstDarkColumn = 2620;
constexpr int kFirstDarkRow = 2;
// In pairs of pixel clocks, for each row of a bin: the time to read it, and to reset it.
constexpr int kRowSampleTime = 346;
constexpr int kRowResetTime = 208;

int output_size(int size, int skip) { return (size + 2 * skip - 1) / (2 * skip) * 2; }

AxisMap axis_map(int start, int outputs, Subsampling subsampling) {
  AxisMap map = AxisMap::window(start, outputs, subsampling.skip);
  map.bin = subsampling.bin;
  return map;
}

// With skipping, these are other pixels than the unmirrored ones.
void read_from_far_end(AxisMap& map, int start, int size) {
  map.mirror(start + size - 1 - map.first.back());
}

}  // namespace

Subsampling legal_for_columns(Subsampling asked) {
  if (asked.bin >= 3) return {4, 4};
  if (asked.bin == 2) return {std::min((asked.skip + 1) / 2 * 2, 6), 2};
  return {std::min(asked.skip, 7), 1};
}

Subsampling legal_for_rows(Subsampling asked) {
  return {std::max(asked.skip, asked.bin), asked.bin};
}

Subsampling column_subsampling(const RegisterValues& values) {
  return legal_for_columns({values[kColumnSkip] + 1, values[kColumnBin] + 1});
}

Subsampling row_subsampling(const RegisterValues& values) {
  return legal_for_rows({values[kRowSkip] + 1, values[kRowBin] + 1});
}

int min_horizontal_blank(int row_bin, int column_bin) {
  return kRowSampleTime * row_bin + 64 + kMaxDarkColumns / column_bin / 2;
}

std::int64_t row_time_of(int columns, int horizontal_blank, int row_bin, int column_bin) {
  const int blank = std::max(horizontal_blank + 1, min_horizontal_blank(row_bin, column_bin));
  return std::int64_t{2} * std::max(columns / 2 + blank, 41 + kRowSampleTime * row_bin + 99);
}

int max_shutter_delay(std::int64_t shutter_rows) { return (shutter_rows < 3 ? 1232 : 1504) - 1; }

Timing timing_of(const RegisterValues& values) {
  const Subsampling columns = column_subsampling(values);
  const Subsampling rows = row_subsampling(values);
  Timing timing(values);
  timing.window.column -= timing.window.column % (2 * columns.bin);
  timing.columns = output_size(timing.window.width, columns.skip);
  timing.rows = output_size(timing.window.height, rows.skip);
  timing.dark_columns = kMaxDarkColumns / columns.bin;
  timing.row_time = row_time_of(timing.columns, values[kHorizontalBlank], rows.bin, columns.bin);
  const int delay = std::min(values[kShutterDelay], max_shutter_delay(timing.shutter_rows)) + 1;
  timing.shutter_overhead = std::int64_t{2} * (kRowResetTime * rows.bin + 98 + delay - 94);
  timing.trigger_wait_rows = timing.blank_rows - kDarkRows;
  return timing;
}

FramePlan frame_of(const RegisterValues& live, Shutter shutter, std::int64_t next_shutter_rows) {
  const Timing timing = timing_of(live);
  const Rect& window = timing.window;
  FrameLayout layout;
  layout.columns = axis_map(window.column, timing.columns, column_subsampling(live));
  layout.rows = axis_map(window.row, timing.rows, row_subsampling(live));
  if (live.is_set(kMirrorRow)) read_from_far_end(layout.rows, window.row, window.height);
  if (live.is_set(kMirrorColumn) && layout.columns.bin == 1) {
    read_from_far_end(layout.columns, window.column, window.width);
  } else if (live.is_set(kMirrorColumn)) {
    // Binned columns cover the same span as without the mirror.
    layout.columns.mirror();
  }
  layout.first_dark_column = kFirstDarkColumn;
  layout.first_dark_row = kFirstDarkRow;
  layout.lead = kFvLead;
  FramePlan plan = lay_out_frame(live, timing, std::move(layout), shutter, next_shutter_rows);
  plan.shutter_clocks = timing.shutter_time();
  plan.info.test_pattern = live.is_set(kEnableTestPattern);
  return plan;
}

}  // namespace vsensor::mt9p031

#include "models/mt9m032/timing.h"

#include <algorithm>

#include "models/mt9m032/registers.h"

namespace vsensor::mt9m032 {
namespace {

constexpr int kFirstDarkColumn = 1472;
constexpr int kFirstDarkRow = 4;
// The reset value of the FV and LV delays, at which both are in step with DOUT.
constexpr int kNeutralDelay = 2;
// From the frame start to the first dark row: room for the earliest FV.
constexpr int kPipeline = kNeutralDelay + 8;

std::int64_t frame_length(const Timing& timing, const Raster& raster, const RegisterValues& live,
                          const RegisterValues& upcoming) {
  const Shutter shutter = shutter_of(live);
  // The all-row reset for the next frame follows the readout at once.
  if (is_global(shutter)) return raster.fv_fall + 1;
  if (shutter == Shutter::ers_bulb) {
    return raster.fv_fall + 1 + (timing.blank_rows - 1 - kDarkRows) * timing.row_time;
  }
  if (shutter == Shutter::ers_snapshot) return timing.frame_rows() * timing.row_time;
  return std::max(timing.frame_rows(), Timing(upcoming).shutter_rows + 1) * timing.row_time;
}

}  // namespace

Shutter shutter_of(const RegisterValues& values) {
  if (!values.is_set(kSnapshot)) return Shutter::ers_continuous;
  const bool bulb = values.is_set(kBulbExposure);
  if (values.is_set(kGlobalReset)) return bulb ? Shutter::grr_bulb : Shutter::grr_snapshot;
  return bulb ? Shutter::ers_bulb : Shutter::ers_snapshot;
}

Timing::Timing(const RegisterValues& values)
    : window{values[kColumnStart], values[kRowStart] & ~1, (values[kColumnSize] | 1) + 1,
             (values[kRowSize] | 1) + 1},
      row_time(window.width + kDarkColumns +
               2 * std::max(values[kHorizontalBlank], kMinHorizontalBlank)),
      blank_rows(std::max(values[kVerticalBlank], kMinVerticalBlank) + 1),
      shutter_rows(std::max(values[kShutterWidthUpper] << 16 | values[kShutterWidthLower], 1)),
      shutter_overhead(2 * values[kShutterDelay]) {}

int line_valid_lag(const RegisterValues& values) {
  return values.signed_value(kLvDelay) - kNeutralDelay;
}

FramePlan frame_of(const RegisterValues& live, const RegisterValues& upcoming) {
  const Timing timing(live);
  const Rect& window = timing.window;
  const int dark_columns = live.is_set(kShowDarkColumns) ? kDarkColumns : 0;
  const int dark_rows = live.is_set(kShowDarkRows) ? kDarkRows : 0;

  FramePlan plan;
  plan.columns = AxisMap::window(window.column, window.width);
  plan.rows = AxisMap::window(window.row, window.height);
  if (live.is_set(kMirrorColumn)) plan.columns.mirror();
  if (live.is_set(kMirrorRow)) plan.rows.mirror();
  plan.columns.prepend(kFirstDarkColumn, dark_columns);
  plan.rows.prepend(kFirstDarkRow, dark_rows);
  plan.exposure_clocks = std::max<std::int64_t>(timing.shutter_time() - timing.shutter_overhead, 1);
  plan.info.window_width = window.width;
  plan.info.window_height = window.height;
  plan.info.columns_before = dark_columns;
  plan.info.lines_above = dark_rows;

  // A row is the minimum blanking, the picture, the dark columns, and any further blanking.
  Raster& raster = plan.raster;
  const std::int64_t first_row = kPipeline + (kDarkRows - dark_rows) * timing.row_time;
  const int lag = line_valid_lag(live);
  raster.line_clocks = timing.row_time;
  raster.lines = dark_rows + window.height;
  raster.line_length = dark_columns + window.width;
  raster.first_line = first_row + 2 * kMinHorizontalBlank - dark_columns + lag;
  raster.data_before = std::max(lag, 0);
  raster.data_after = std::max(-lag, 0);
  raster.fv_rise = first_row + live.signed_value(kFvDelay) - kNeutralDelay;
  raster.fv_fall = raster.fv_rise + raster.lines * timing.row_time;
  raster.length = frame_length(timing, raster, live, upcoming);
  return plan;
}

}  // namespace vsensor::mt9m032

#include "models/grr_family/timing.h"

#include <algorithm>
#include <utility>

#include "models/grr_family/registers.h"

namespace vsensor::grr_family {
namespace {

std::int64_t frame_length(const Timing& timing, const Raster& raster, Shutter shutter,
                          std::int64_t next_shutter_rows) {
  // The all-row reset for the next frame follows the readout at once.
  if (is_global(shutter)) return raster.fv_fall + 1;
  if (shutter == Shutter::ers_bulb) {
    return raster.fv_fall + 1 + timing.trigger_wait_rows * timing.row_time;
  }
  if (shutter == Shutter::ers_snapshot) return timing.frame_rows() * timing.row_time;
  return std::max(timing.frame_rows(), next_shutter_rows + 1) * timing.row_time;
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
      columns(window.width),
      rows(window.height),
      blank_rows(std::max(values[kVerticalBlank], kMinVerticalBlank) + 1),
      shutter_rows(std::max(values[kShutterWidthUpper] << 16 | values[kShutterWidthLower], 1)) {}

FramePlan lay_out_frame(const RegisterValues& live, const Timing& timing, FrameLayout layout,
                        Shutter shutter, std::int64_t next_shutter_rows) {
  const int dark_columns = live.is_set(kShowDarkColumns) ? timing.dark_columns : 0;
  const int dark_rows = live.is_set(kShowDarkRows) ? kDarkRows : 0;

  FramePlan plan;
  plan.columns = std::move(layout.columns);
  plan.rows = std::move(layout.rows);
  plan.columns.prepend(layout.first_dark_column, dark_columns);
  plan.rows.prepend(layout.first_dark_row, dark_rows);
  plan.exposure_clocks = std::max<std::int64_t>(timing.shutter_time() - timing.shutter_overhead, 1);
  plan.info.window_width = timing.window.width;
  plan.info.window_height = timing.window.height;
  plan.info.columns_before = dark_columns;
  plan.info.lines_above = dark_rows;

  // Dark rows and columns come out of the blanking, so the picture stays where it is.
  Raster& raster = plan.raster;
  const std::int64_t first_row = layout.pipeline + (kDarkRows - dark_rows) * timing.row_time;
  raster.line_clocks = timing.row_time;
  raster.lines = dark_rows + timing.rows;
  raster.line_length = dark_columns + timing.columns;
  raster.first_line = first_row + layout.lead - dark_columns;
  raster.fv_rise = first_row + layout.fv_shift;
  raster.fv_fall = raster.fv_rise + raster.lines * timing.row_time;
  raster.length = frame_length(timing, raster, shutter, next_shutter_rows);
  return plan;
}

}  // namespace vsensor::grr_family

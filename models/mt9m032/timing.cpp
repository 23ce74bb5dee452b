#include "models/mt9m032/timing.h"

#include <algorithm>
#include <utility>

#include "models/mt9m032/registers.h"

namespace vsensor::mt9m032 {
namespace {

constexpr int kFirstDarkColumn = 1472;
constexpr int kFirstDarkRow = 4;
// The reset value of the FV and LV delays, at which both are in step with DOUT.
constexpr int kNeutralDelay = 2;
// From the frame start to the first dark row: room for the earliest FV.
constexpr int kPipeline = kNeutralDelay + 8;

}  // namespace

Timing timing_of(const RegisterValues& values) {
  Timing timing(values);
  // A row is the minimum blanking, the picture, the dark columns, and any further blanking.
  timing.row_time =
      timing.columns + kDarkColumns + 2 * std::max(values[kHorizontalBlank], kMinHorizontalBlank);
  timing.shutter_overhead = std::int64_t{2} * values[kShutterDelay];
  timing.trigger_wait_rows = timing.blank_rows - 1 - kDarkRows;
  return timing;
}

FramePlan frame_of(const RegisterValues& live, Shutter shutter, std::int64_t next_shutter_rows) {
  const Timing timing = timing_of(live);
  FrameLayout layout;
  layout.columns = AxisMap::window(timing.window.column, timing.columns);
  layout.rows = AxisMap::window(timing.window.row, timing.rows);
  if (live.is_set(kMirrorColumn)) layout.columns.mirror();
  if (live.is_set(kMirrorRow)) layout.rows.mirror();
  layout.first_dark_column = kFirstDarkColumn;
  layout.first_dark_row = kFirstDarkRow;
  layout.pipeline = kPipeline;
  layout.lead = 2 * kMinHorizontalBlank;
  layout.fv_shift = live.signed_value(kFvDelay) - kNeutralDelay;
  FramePlan plan = lay_out_frame(live, timing, std::move(layout), shutter, next_shutter_rows);

  // How many pixel clocks LV comes after its data; negative if before.
  const int lag = live.signed_value(kLvDelay) - kNeutralDelay;
  plan.raster.first_line += lag;
  plan.raster.data_before = std::max(lag, 0);
  plan.raster.data_after = std::max(-lag, 0);
  return plan;
}

}  // namespace vsensor::mt9m032

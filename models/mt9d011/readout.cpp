// Which pixels a frame holds, and where its edges lie.

#include "models/mt9d011/readout.h"

#include <algorithm>
#include <utility>

#include "models/mt9d011/registers.h"

namespace vsensor::mt9d011 {
namespace {

constexpr int kFirstDarkAddress = 4;
constexpr int kIdleColumns = 2;
// FV's lead and lag on LV, and what an early edge has beyond its whole rows.
constexpr int kFrameMargin = 6;
constexpr int kEarlyMargin = 3;
// The shortest legal row.
constexpr int kMinFrameClocks = 473;

// Which of the window's pixels an output shows; `output` is negative in the border.
int source_of(int output, int zoom) { return (output - (output & (zoom - 1))) / zoom; }

void map_rows(const RegisterValues& live, const Timing& timing, FramePlan& plan) {
  const Axis& axis = timing.rows;
  const int border = timing.shown_border;
  std::vector<int>& rows = plan.rows.first;
  if (live.is_set(kShowDarkRows)) {
    plan.rows.prepend(kFirstDarkAddress + live[kFirstDarkRow], timing.top_dark_rows);
    for (int i = kExtraRows; i > 0; --i)
      rows.push_back(axis.address(source_of(-border, axis.zoom) - i));
    plan.info.lines_above = static_cast<int>(rows.size());
  }
  for (int i = -border; i < axis.count() + border; ++i)
    rows.push_back(axis.address(source_of(i, axis.zoom)));
  plan.info.lines_below = live[kShowBottomRows] * timing.bottom_dark_rows;
  for (int i = 0; i < plan.info.lines_below; ++i) {
    rows.push_back(kActiveArea.row + kActiveArea.height + live[kFirstBottomRow] + i);
  }
  plan.rows.bin = axis.binned ? 2 : 1;
  plan.info.window_height = axis.size / axis.zoom;
}

// Each pixel once; format_line() repeats them for the zoom.
void map_columns(const RegisterValues& live, const Timing& timing, FramePlan& plan) {
  const Axis& axis = timing.columns;
  const int bin = axis.binned ? 2 : 1;
  if (live.is_set(kShowDarkColumns)) {
    plan.info.columns_before =
        (live.is_set(kMoreDarkColumns) && !axis.binned ? 36 : 20) + kIdleColumns;
    plan.columns = AxisMap::window(kFirstDarkAddress, plan.info.columns_before, bin);
  }
  const int last = source_of(axis.count() + timing.shown_border - 1, axis.zoom);
  for (int i = source_of(-timing.shown_border, axis.zoom); i <= last; ++i)
    plan.columns.first.push_back(axis.address(i));
  plan.columns.bin = bin;
  plan.info.window_width = axis.size / axis.zoom;
}

// Takes a raster with its lines and its length, and places the lines and FV in it.
void place_edges(const RegisterValues& live, int hidden_rows, Raster& raster) {
  const std::int64_t row = raster.line_clocks;
  const std::int64_t blank = row - raster.line_length;
  // All three count from the first LV's rise.
  const std::int64_t lines_end = raster.lines * row - blank;
  const std::int64_t rise = live.is_set(kEarlyRise)
                                ? -((live[kEarlyRiseRows] + 1) * row + blank + kEarlyMargin)
                                : -kFrameMargin;
  const std::int64_t fall =
      live.is_set(kEarlyFall)
          ? std::max(lines_end - (live[kEarlyFallRows] + 1) * row - kEarlyMargin, rise + 1)
          : lines_end + kFrameMargin;
  const std::int64_t end = std::max(fall, lines_end + raster.data_after) + 1;

  // The rows that are read before the first line come first, as far as the blanking has room.
  // Beginning on a row's edge keeps the continuous LV pulses whole.
  std::int64_t lead =
      hidden_rows < 0
          ? 0
          : std::max<std::int64_t>(hidden_rows, (row - 1 - rise - blank) / row) * row + blank;
  if (lead + end > raster.length) lead = std::min(blank, raster.length - end);
  raster.first_line = std::max(lead, -rise);
  raster.fv_rise = raster.first_line + rise;
  raster.fv_fall = raster.first_line + fall;
  raster.length = std::max(raster.length, raster.first_line + end);
}

}  // namespace

FramePlan frame_of(const RegisterValues& live, const RegisterValues& upcoming, bool global_reset) {
  const Timing timing(live);
  FramePlan plan;
  map_rows(live, timing, plan);
  map_columns(live, timing, plan);
  plan.exposure_clocks = timing.exposure();

  Raster& raster = plan.raster;
  raster.lines = static_cast<int>(plan.rows.first.size());
  raster.line_length = plan.info.columns_before + timing.columns.count() + 2 * timing.shown_border;
  raster.data_after = live.is_set(kShowSamples) ? static_cast<int>(kSamples.size()) : 0;
  raster.line_clocks =
      std::max<std::int64_t>(timing.row_time, raster.line_length + raster.data_after + 1);
  const std::int64_t rows =
      std::max<std::int64_t>(timing.frame_rows, global_reset ? 0 : upcoming[kShutterWidth]);
  // With sizes and blanking near 0, frames of a few clocks would bring the simulation to a crawl.
  raster.length =
      std::max<std::int64_t>(rows * raster.line_clocks + live[kExtraDelay], kMinFrameClocks);
  const int hidden_rows = timing.top_dark_rows + kExtraRows - plan.info.lines_above;
  place_edges(live, global_reset ? -1 : hidden_rows, raster);
  return plan;
}

RowData::Painter format_line(const FramePlan& plan, const Timing& timing, int line,
                             const std::array<std::uint16_t, 3>& samples, RowData::Painter pixels) {
  const int zoom = timing.columns.zoom;
  const int dark = plan.info.columns_before;
  const int length = plan.raster.line_length;
  const int sample_count = plan.raster.data_after;
  if (zoom == 1 && dark == 0 && sample_count == 0) return pixels;

  const int border = timing.shown_border;
  const bool is_picture =
      line >= plan.info.lines_above && line < plan.raster.lines - plan.info.lines_below;
  const bool is_blank = is_picture && ((line - plan.info.lines_above - border) & (zoom - 1)) != 0;
  return [=, pixels = std::move(pixels)](std::uint16_t* dout) {
    std::copy_n(samples.begin(), sample_count, dout + length);
    if (is_blank) {
      std::fill_n(dout, length, 0);
      return;
    }
    pixels(dout);
    if (dark != 0) std::fill_n(dout + dark - kIdleColumns, kIdleColumns, 0);
    std::uint16_t* picture = dout + dark;
    const int first = source_of(-border, zoom);
    // From the far end, as the pixels are spread out in place.
    for (int i = length - dark - 1; zoom > 1 && i > 0; --i)
      picture[i] = picture[source_of(i - border, zoom) - first];
  };
}

}  // namespace vsensor::mt9d011

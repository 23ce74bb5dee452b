#include "models/mt9t031/timing.h"

#include <algorithm>

#include "models/mt9t031/registers.h"

namespace vsensor::mt9t031 {
namespace {

constexpr std::array<int, 3> kP1ByRowBin{331, 673, 999};
constexpr std::array<int, 3> kP2ByColumnBin{38, 22, 14};
constexpr int kShutterOverhead = 316;
constexpr int kIntegrationOverhead = 132;
// The optically black rows and columns ahead of the active ones.
constexpr int kDarkRows = 16;
constexpr int kDarkColumns = 28;

// The sheet gives no meaning to 3.
int bin_of(const RegisterValues& registers, Bits field) { return std::min(registers[field], 2); }

int output_size(int size, int skip) {
  const int pair = 2 * (skip + 1);
  return (size + pair) / pair * 2;
}

std::int64_t shutter_rows_of(const RegisterValues& registers) {
  return std::max<std::int64_t>(
      std::int64_t{65536} * registers[kShutterWidthUpper] + registers[kShutterWidth], 1);
}

}  // namespace

Timing::Timing(const RegisterValues& registers)
    : rows(output_size(registers[kRowSize], registers[kRowSkip])),
      columns(output_size(registers[kColumnSize], registers[kColumnSkip])),
      p1(kP1ByRowBin[bin_of(registers, kRowBin)]),
      p2(kP2ByColumnBin[bin_of(registers, kColumnBin)]),
      row_time(std::max(
          columns + p1 + p2 + registers[kHorizontalBlank],
          p1 + registers[kShutterDelay] + kShutterOverhead * (bin_of(registers, kColumnBin) + 1))),
      blank_rows(registers[kVerticalBlank] + 1),
      shutter_rows(shutter_rows_of(registers)),
      integration(shutter_rows * row_time - registers[kShutterDelay] - p1 + kIntegrationOverhead) {}

FramePlan frame_plan(const RegisterValues& live, const RegisterValues& exposing) {
  const Timing timing(live);
  FramePlan plan;
  plan.rows = AxisMap::window(live[kRowStart], timing.rows, live[kRowSkip] + 1);
  plan.columns = AxisMap::window(live[kColumnStart], timing.columns, live[kColumnSkip] + 1);
  plan.rows.bin = bin_of(live, kRowBin) + 1;
  plan.columns.bin = bin_of(live, kColumnBin) + 1;
  if (live.is_set(kMirrorRow)) plan.rows.mirror();
  if (live.is_set(kMirrorColumn)) plan.columns.mirror();

  // Dark lines come out of the blanking, so the row and frame times stay as they are. The last
  // ones are left out where binning would reach into the light.
  FrameInfo& info = plan.info;
  if (live.is_set(kShowDarkRows)) {
    info.lines_above = std::min(kDarkRows - 2 * (plan.rows.bin - 1), (timing.blank_rows - 1) & ~1);
    plan.rows.prepend(0, info.lines_above);
  }
  if (live.is_set(kShowDarkColumns)) {
    info.columns_before = kDarkColumns - 2 * (plan.columns.bin - 1);
    plan.columns.prepend(0, info.columns_before);
  }
  info.window_width = live[kColumnSize] + 1;
  info.window_height = live[kRowSize] + 1;
  info.test_pattern = live.is_set(kUseTestData);

  Raster& raster = plan.raster;
  raster.line_clocks = timing.row_time;
  raster.lines = timing.rows + info.lines_above;
  raster.line_length = timing.columns + info.columns_before;
  raster.first_line = timing.p1 + timing.p2 - info.columns_before;
  raster.fv_fall = raster.lines * timing.row_time;
  raster.length =
      std::max<std::int64_t>(shutter_rows_of(exposing), timing.rows + timing.blank_rows) *
      timing.row_time;
  plan.exposure_clocks = timing.integration;
  return plan;
}

}  // namespace vsensor::mt9t031

#include "models/mt9d011/timing.h"

#include <algorithm>

#include "models/mt9d011/registers.h"

namespace vsensor::mt9d011 {
namespace {

// An enable bit above two bits of log2(factor) - 1.
int factor_of(int code) { return (code & 4) != 0 ? 2 << (code & 3) : 1; }

Axis axis_of(const RegisterValues& values, std::uint16_t read_mode, Bits start, Bits size,
             Bits skip, Bits mirror) {
  const bool binned = values.is_set(binning_of(read_mode));
  return {values[start],
          values[size],
          factor_of(values[skip]) * (binned ? 2 : 1),
          factor_of(values[kZoom]),
          values.is_set(mirror),
          binned};
}

}  // namespace

RowMinima row_minima(bool binning, bool one_adc) {
  if (binning) return one_adc ? RowMinima{508, 946, 922} : RowMinima{470, 931, 919};
  return one_adc ? RowMinima{324, 488, 464} : RowMinima{286, 473, 461};
}

int Axis::count() const { return std::max(size / skip, 1); }

int Axis::address(int index) const {
  // Neighbours are read in pairs, which keeps the Bayer pattern.
  const int offset = (index & ~1) * skip + (index & 1);
  if (!mirrored) return start + offset;
  // From one past the window, so that the first colour stays the same.
  return start + (size / zoom & ~1) - offset - (binned ? 2 : 0);
}

std::pair<int, int> Axis::extent(int border) const {
  const int margin = (border + zoom - 1) / zoom * skip;
  const int length = std::max(size / zoom, 1);
  return {start - margin + (mirrored && length % 2 == 0 ? 1 : 0), length + 2 * margin};
}

Timing::Timing(const RegisterValues& values)
    : read_mode(values.is_set(kReadModeContext) ? kReadModeB : kReadModeA),
      horizontal_blank(values.is_set(kHorizontalContext) ? kHorizontalBlankB : kHorizontalBlankA),
      vertical_blank(values.is_set(kVerticalContext) ? kVerticalBlankB : kVerticalBlankA),
      one_adc(values.is_set(one_adc_of(read_mode))),
      period(std::max(values[kPixelPeriod], 1) * (one_adc ? 2 : 1)),
      columns(axis_of(values, read_mode, kColumnStart, kColumnWidth, column_skip_of(read_mode),
                      kMirrorColumns)),
      rows(axis_of(values, read_mode, kRowStart, kRowWidth, row_skip_of(read_mode), kMirrorRows)),
      border(values[kBorder] * kBorderWidth),
      shown_border(values[kShowBorder] * border),
      top_dark_rows(values[kReadDarkRows] * (values[kDarkRowCount] + 1)),
      bottom_dark_rows(values[kReadBottomRows] * (values[kBottomRowCount] + 1)),
      row_time(columns.count() + 2 * border + values[horizontal_blank]),
      frame_rows(rows.count() + 2 * border + values[vertical_blank]),
      shutter_rows(values[kShutterWidth]),
      shutter_delay(values[kShutterDelay] * std::max(values[kPixelPeriod], 1)) {}

std::int64_t Timing::exposure() const {
  const int overhead = (one_adc ? 262 : 260) + shutter_delay;
  return std::max<std::int64_t>(shutter_rows * row_time - (overhead + period / 2) / period, 1);
}

}  // namespace vsensor::mt9d011

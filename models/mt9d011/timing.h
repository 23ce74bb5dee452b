#pragma once

#include <utility>

#include "base/time.h"
#include "models/core/register_file.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor::mt9d011 {

inline constexpr Rect kActiveArea{52, 20, 1632, 1216};
inline constexpr Rect kResetWindow{60, 28, 1600, 1200};
inline constexpr int kBorderWidth = 4;
// Between the dark rows and the picture.
inline constexpr int kExtraRows = 2;

inline constexpr int kMinPllM = 16;
inline constexpr Time kPllSettlingTime = 150 * kMicrosecond;
inline constexpr double kMinClkin = 4e6;
inline constexpr double kMaxClkin = 40e6;
inline constexpr double kMinPfd = 2e6;
inline constexpr double kMaxPfd = 16e6;
inline constexpr double kMinVco = 110e6;
inline constexpr double kMaxVco = 220e6;
inline constexpr double kMinPllOutput = 36e6;
inline constexpr double kMaxPllOutput = 40e6;

// The data sheet's figures for a readout mode, in master clocks.
struct RowMinima {
  int blank;
  int row_time;
  int pointer_operations;
};

RowMinima row_minima(bool binning, bool one_adc);

// The window along the rows or along the columns.
struct Axis {
  int start = 0;
  int size = 0;  // The register's value.
  int skip = 1;  // Doubled by binning.
  int zoom = 1;
  bool mirrored = false;
  bool binned = false;

  // Outputs, less the border.
  int count() const;
  // The array address of the pixel that is `index` after the window's first; it may be negative.
  int address(int index) const;
  // The first address and the size of the part of the array that is used with such a border.
  std::pair<int, int> extent(int border) const;
};

// What a set of registers gives in the contexts that it selects. Times are in pixel clocks.
struct Timing {
  explicit Timing(const RegisterValues& values);

  std::uint16_t read_mode;
  Bits horizontal_blank;
  Bits vertical_blank;
  bool one_adc;
  int period;  // Master clocks in a pixel clock.
  Axis columns;
  Axis rows;
  int border;  // On each side; it takes its time whether or not it is shown.
  int shown_border;
  int top_dark_rows;
  int bottom_dark_rows;
  std::int64_t row_time;
  std::int64_t frame_rows;
  std::int64_t shutter_rows;
  int shutter_delay;  // In master clocks.

  std::int64_t exposure() const;
  int min_vertical_blank() const { return top_dark_rows + kExtraRows + 1 + bottom_dark_rows; }
};

}  // namespace vsensor::mt9d011

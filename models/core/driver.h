#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/time.h"
#include "models/core/register_table.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor {

struct RegisterWrite {
  std::uint16_t address = 0;
  std::uint16_t value = 0;
  Time delay_after = 0;
};

using WriteList = std::vector<RegisterWrite>;

// Writes the field, and `others` to the rest of its register.
constexpr RegisterWrite write_of(Bits bits, std::int64_t value, unsigned others = 0) {
  return {bits.address, static_cast<std::uint16_t>(bits.with(static_cast<int>(value)) | others)};
}

inline WriteList joined(std::initializer_list<WriteList> lists) {
  WriteList all;
  for (const WriteList& list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

// A legal pixel clock, and the writes that set it up after a reset.
struct ClockSetting {
  Frequency pixclk;
  WriteList writes;
};

// A free-running mode, in terms that all parts share.
struct Mode {
  // The size on the pins.
  int width = 0;
  int height = 0;
  // From the reset window's first pixel, even; by default the window is centred.
  std::optional<int> column_offset;
  std::optional<int> row_offset;
  // A pixel of the output for this many of the array. Binning averages where it would skip.
  int column_skip = 1;
  int row_skip = 1;
  int bin = 1;
  bool mirror_columns = false;
  bool mirror_rows = false;
  // 0: the legal minimum.
  std::int64_t line_clocks = 0;
  std::int64_t frame_lines = 0;
  // 0: most of the frame.
  std::int64_t shutter_lines = 0;
  bool continuous_line_valid = false;
  bool invert_pixclk = false;

  // The pixels of the array that it takes in.
  Rect window_in(const Rect& reset_window) const {
    const int columns = width * column_skip;
    const int rows = height * row_skip;
    return {reset_window.column + column_offset.value_or((reset_window.width - columns) / 4 * 2),
            reset_window.row + row_offset.value_or((reset_window.height - rows) / 4 * 2), columns,
            rows};
  }
};

// The sizes that are legal without skip or bin, and the factors that the part has.
struct ModeLimits {
  int min_width = 0;
  int max_width = 0;
  int min_height = 0;
  int max_height = 0;
  int width_step = 2;
  int height_step = 2;
  std::vector<int> column_skips{1};
  std::vector<int> row_skips{1};
  std::vector<int> bins{1};
};

// What Mode::line_clocks and Mode::frame_lines may be for one window.
struct TimingRange {
  std::int64_t min_line_clocks = 0;
  std::int64_t max_line_clocks = 0;
  std::int64_t line_clocks_step = 1;
  std::int64_t min_frame_lines = 0;
  std::int64_t max_frame_lines = 0;
  // A frame is this many pixel clocks longer than its lines.
  std::int64_t extra_frame_clocks = 0;
  // The mode divides ClockSetting::pixclk by this.
  int pixclk_divider = 1;
};

// How software programs a part, for `solve`, `stress`, `characterize` and the tests. For a legal
// mode, what it writes gives no warning, and a frame of line_clocks x frame_lines pixel clocks
// and TimingRange::extra_frame_clocks.
class Driver {
 public:
  virtual ~Driver() = default;

  // From reset to streaming the reset window at the part's default rate.
  virtual WriteList start_up(Frequency extclk) const = 0;
  // The exposure that start_up() leaves.
  virtual Time start_up_exposure(Frequency extclk) const = 0;

  // Empty if the part cannot run from this input.
  virtual std::vector<ClockSetting> clocks(Frequency extclk) const = 0;
  virtual ModeLimits limits() const = 0;
  // Nothing if the window, skip or bin is not legal. Ignores line_clocks and frame_lines.
  virtual std::optional<TimingRange> timing_range(const Mode& mode) const = 0;

  // From reset to streaming: the first whole frame that begins afterwards is in `mode`.
  virtual WriteList start(const ClockSetting& clock, const Mode& mode) const = 0;
  // The same promise for a part that was started by start() or start_up(). It may cut a frame.
  virtual WriteList change(const Mode& mode) const = 0;
  // Cuts the frame and begins another; the part is in `mode`.
  virtual WriteList restart(const Mode& mode) const = 0;
  virtual WriteList shutter(std::int64_t lines) const = 0;
  // The nearest analog gain that the part has, with a digital gain of 1.
  virtual WriteList analog_gain(double gain) const = 0;
};

}  // namespace vsensor

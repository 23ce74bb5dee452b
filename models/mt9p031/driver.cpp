#include "models/mt9p031/driver.h"

#include <algorithm>
#include <cmath>

#include "models/grr_family/driver.h"
#include "models/mt9p031/registers.h"
#include "models/mt9p031/timing.h"

namespace vsensor::mt9p031 {
namespace {

constexpr std::uint16_t kPllPowered = 0x0051;

// Odd values of P1 are left out, as they give an uneven duty cycle.
constexpr std::initializer_list<int> kChoicesOfP1{2,  4,  6,  8,  10, 12, 14, 16,
                                                  18, 20, 22, 24, 26, 28, 30, 32};

// The start nearest the middle of the reset window that follows `rule`, if one is in the light.
int centred_start(int size, int reset_start, int reset_size, int first, int count, StartRule rule) {
  const int last = first + count - size;
  const int middle = std::max(reset_start + (reset_size - size) / 4 * 2, first);
  const int below = middle - (middle - rule.phase) % rule.step;
  for (const int start : {below, below + rule.step}) {
    if (start >= first && start <= last) return start;
  }
  return std::min(middle, last);
}

// Mirrored, the first bin takes in this many rows beyond the window.
int rows_beyond(const Mode& mode) { return mode.mirror_rows ? 2 * (mode.bin - 1) : 0; }

Rect window_of(const Mode& mode) {
  Rect window{0, 0, mode.width * mode.column_skip, mode.height * mode.row_skip};
  window.column =
      mode.column_offset
          ? kResetWindow.column + *mode.column_offset
          : centred_start(window.width, kResetWindow.column, kResetWindow.width, kActiveArea.column,
                          kActiveArea.width, column_start_rule(mode.bin, mode.mirror_columns));
  window.row =
      mode.row_offset
          ? kResetWindow.row + *mode.row_offset
          : centred_start(window.height, kResetWindow.row, kResetWindow.height, kActiveArea.row,
                          kActiveArea.height - rows_beyond(mode), {2 * mode.bin, 0});
  return window;
}

class Mt9p031Driver : public FamilyDriver {
 public:
  Mt9p031Driver() : FamilyDriver(kContinuousMode, kClockLimits, kChoicesOfP1) {}

  // The part streams from reset. The pause keeps the change of clock out of a frame.
  WriteList start_up(Frequency extclk) const override {
    const WriteList writes = fastest_clock(extclk).writes;
    return writes.empty() ? writes : joined({{kPauseNow}, writes, {kRestartNow}});
  }

  Time start_up_exposure(Frequency extclk) const override {
    const Timing timing = timing_of(RegisterValues(register_table()));
    return fastest_clock(extclk).pixclk.periods(timing.shutter_time() - timing.shutter_overhead);
  }

  ModeLimits limits() const override {
    ModeLimits limits{2, kActiveArea.width, 2, kActiveArea.height};
    limits.column_skips = {1, 2, 3, 4, 5, 6, 7};
    limits.row_skips = {1, 2, 3, 4, 5, 6, 7, 8};
    limits.bins = {1, 2, 4};
    return limits;
  }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    const auto is_size = [](int size, int skip, int max) {
      return size >= 2 && size % 2 == 0 && skip >= 1 && std::int64_t{size} * skip <= max;
    };
    const Subsampling columns{mode.column_skip, mode.bin};
    if (!is_size(mode.width, mode.column_skip, kActiveArea.width) ||
        !is_size(mode.height, mode.row_skip, kActiveArea.height) ||
        !(legal_for_columns(columns) == columns) || mode.row_skip < mode.bin || mode.row_skip > 8) {
      return std::nullopt;
    }
    Rect window = window_of(mode);
    window.height += rows_beyond(mode);
    if (window.column % (2 * mode.bin) != 0 || window.row % 2 != 0 ||
        !kActiveArea.contains(window)) {
      return std::nullopt;
    }
    return TimingRange{row_time_of(mode.width, 0, mode.bin, mode.bin),
                       row_time_of(mode.width, kHorizontalBlank.mask(), mode.bin, mode.bin), 2,
                       mode.height + kMinVerticalBlank + 1,
                       mode.height + kVerticalBlank.mask() + 1};
  }

  WriteList start(const ClockSetting& clock, const Mode& mode) const override {
    return joined({{kPauseNow}, clock.writes, mode_writes(mode), {kRestartNow}});
  }

  // The data sheet's recommended settings, with its tuning for each range.
  WriteList analog_gain(double gain) const override {
    const bool doubled = gain > 4.125;
    const auto field =
        static_cast<int>(std::lround(std::clamp(gain * (doubled ? 4 : 8), 8.0, 32.0)));
    return {{kGainTuning, static_cast<std::uint16_t>(doubled ? 0x00C0 : 0x0080)},
            {kGlobalGain.address, static_cast<std::uint16_t>(field + (doubled ? 0x40 : 0))}};
  }

 private:
  WriteList bypass_writes() const override { return {}; }

  WriteList pll_writes(std::uint16_t factors, int divider) const override {
    return {{kPowerPll.address, kPllPowered},
            {kPllM.address, factors},
            {kPllP1.address, kPllP1.with(divider - 1), kPllLockTime},
            {kUsePll.address, kPllOn}};
  }

  WriteList window_writes(const Mode& mode) const override {
    const std::int64_t blank = std::max<std::int64_t>((mode.line_clocks - mode.width) / 2,
                                                      min_horizontal_blank(mode.bin, mode.bin));
    WriteList writes = window_and_blank(window_of(mode), blank - 1);
    for (const auto& [skip, factor] :
         {std::pair(kRowSkip, mode.row_skip), {kColumnSkip, mode.column_skip}}) {
      writes.push_back(write_of(skip, factor - 1, kRowBin.with(mode.bin - 1)));
    }
    return writes;
  }
};

}  // namespace

std::shared_ptr<const Driver> make_driver() { return std::make_shared<Mt9p031Driver>(); }

}  // namespace vsensor::mt9p031

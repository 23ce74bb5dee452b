#include "models/mt9d011/driver.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "models/mt9d011/registers.h"
#include "models/mt9d011/timing.h"

namespace vsensor::mt9d011 {
namespace {

constexpr std::uint16_t kPllPoweredUp = 0xA000;
constexpr std::uint16_t kPllSelected = 0x2000;
// Reserved bits of R0x67.
constexpr std::uint16_t kPllControl2Base = 0x0500;
constexpr int kMinWidth = 17;
constexpr int kMinBlankRows = 11;
constexpr RegisterWrite kFightEclipse{kAntiEclipse, kAntiEclipseOn};
constexpr RegisterWrite kRestartNow{kRestart.address, kRestart.mask()};

// The bypass first, then the PLL's settings from the slowest.
std::vector<ClockSetting> legal_clocks(Frequency clkin) {
  const double input = clkin.hertz();
  if (input < kMinClkin || input > kMaxClkin) return {};
  std::map<double, ClockSetting> found;
  for (int n = 1; input / n >= kMinPfd; ++n) {
    for (int m = kMinPllM; input / n <= kMaxPfd && input * m / n <= kMaxVco; ++m) {
      for (int p = 1; input * m / (2 * n * p) >= kMinPllOutput; ++p) {
        const Frequency output = clkin.scaled(m, 2 * n * p);
        if (input * m / n < kMinVco || output.hertz() > kMaxPllOutput || output == clkin) continue;
        const std::uint16_t factors = kPllM.with(m) | kPllN.with(n - 1);
        const std::uint16_t divider = kPllControl2Base | kPllP.with(p - 1);
        found.try_emplace(output.hertz(),
                          ClockSetting{output,
                                       {{kPllM.address, factors},
                                        {kPllP.address, divider},
                                        {kBypassPll.address, kPllPoweredUp, kPllSettlingTime},
                                        {kBypassPll.address, kPllSelected}}});
      }
    }
  }
  std::vector<ClockSetting> settings{{clkin, {}}};
  for (auto& entry : found) settings.push_back(std::move(entry.second));
  return settings;
}

// The nearest that there is to the recommended 36 MHz, from above.
ClockSetting default_clock(Frequency clkin) {
  const std::vector<ClockSetting> settings = legal_clocks(clkin);
  return settings.size() > 1 && clkin.hertz() < kMinPllOutput ? settings[1]
                                                              : ClockSetting{clkin, {}};
}

// A skip register's code for a factor of 1, 2, 4, 8 or 16.
int skip_code(int factor) { return factor <= 1 ? 0 : 3 + std::ilogb(factor); }

// Context B with two ADCs, and the minimum blanking.
RegisterValues values_of(const Mode& mode) {
  RegisterValues values(register_table());
  const int step = 2 * mode.bin;
  const auto place = [&](Bits start, Bits size, int count, std::optional<int> offset) {
    // The active area reaches only 8 pixels before the reset window, and further after it.
    const int centred = std::max(-8, (values[size] - count) / (2 * step) * step);
    values.set(start, values[start] + offset.value_or(centred));
    values.set(size, count);
  };
  place(kColumnStart, kColumnWidth, mode.width * mode.column_skip, mode.column_offset);
  place(kRowStart, kRowWidth, mode.height * mode.row_skip, mode.row_offset);
  values.set(binning_of(kReadModeB), mode.bin - 1);
  values.set(column_skip_of(kReadModeB), skip_code(mode.column_skip / mode.bin));
  values.set(row_skip_of(kReadModeB), skip_code(mode.row_skip / mode.bin));
  values.set(kMirrorColumns, mode.mirror_columns);
  values.set(kMirrorRows, mode.mirror_rows);
  values.set(kInvertPixclk, mode.invert_pixclk);
  values.set(kContinuousLineValid, mode.continuous_line_valid);
  const RowMinima min = row_minima(mode.bin == 2, false);
  values.set(kHorizontalBlankB, std::max(min.blank, min.row_time - mode.width));
  values.set(kVerticalBlankB, kMinBlankRows);
  return values;
}

class Mt9d011Driver : public Driver {
 public:
  // The part streams from reset.
  WriteList start_up(Frequency extclk) const override {
    const WriteList pll = default_clock(extclk).writes;
    return pll.empty() ? WriteList{kFightEclipse} : joined({pll, {kFightEclipse, kRestartNow}});
  }

  Time start_up_exposure(Frequency extclk) const override {
    return default_clock(extclk).pixclk.periods(
        Timing(RegisterValues(register_table())).exposure());
  }

  std::vector<ClockSetting> clocks(Frequency extclk) const override { return legal_clocks(extclk); }

  ModeLimits limits() const override {
    const std::vector<int> skips{1, 2, 4, 8, 16};
    return {kMinWidth + 1, kActiveArea.width, 2, kActiveArea.height, 2, 2, skips, skips, {1, 2}};
  }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    const auto is_legal = [&](std::int64_t count, int skip, std::optional<int> offset, int min,
                              int full) {
      const bool has_skip = skip >= mode.bin && skip <= 16 && (skip & (skip - 1)) == 0;
      return has_skip && count % 2 == 0 && count * skip >= min && count * skip <= full &&
             offset.value_or(0) % (2 * mode.bin) == 0 && offset.value_or(0) >= -8 &&
             offset.value_or(0) < full;
    };
    if (mode.bin < 1 || mode.bin > 2 ||
        !is_legal(mode.width, mode.column_skip, mode.column_offset, kMinWidth, kActiveArea.width) ||
        !is_legal(mode.height, mode.row_skip, mode.row_offset, 2, kActiveArea.height)) {
      return std::nullopt;
    }
    const Timing min(values_of(mode));
    const auto [column, width] = min.columns.extent(0);
    const auto [row, height] = min.rows.extent(0);
    if (!kActiveArea.contains({column, row, width, height})) return std::nullopt;
    return TimingRange{min.row_time, mode.width + kHorizontalBlankB.mask(), 1, min.frame_rows,
                       mode.height + kVerticalBlankB.mask()};
  }

  WriteList start(const ClockSetting& clock, const Mode& mode) const override {
    return joined({clock.writes, {kFightEclipse}, change(mode)});
  }

  WriteList change(const Mode& mode) const override {
    RegisterValues values = values_of(mode);
    if (mode.line_clocks != 0)
      values.set(kHorizontalBlankB, static_cast<int>(mode.line_clocks - mode.width));
    if (mode.frame_lines != 0)
      values.set(kVerticalBlankB, static_cast<int>(mode.frame_lines - mode.height));
    WriteList writes{{kHold.address, kHold.mask()}};
    for (const Bits bits : {kRowStart, kColumnStart, kRowWidth, kColumnWidth, kHorizontalBlankB,
                            kVerticalBlankB, kMirrorRows, kInvertPixclk, kContinuousLineValid}) {
      writes.push_back({bits.address, values.word(bits.address)});
    }
    const std::int64_t lines =
        mode.shutter_lines != 0 ? mode.shutter_lines : Timing(values).frame_rows - 1;
    // The restart also lifts the hold.
    return joined({writes, shutter(lines), restart(mode)});
  }

  WriteList restart(const Mode& /*mode*/) const override { return {kRestartNow}; }

  WriteList shutter(std::int64_t lines) const override {
    return {write_of(kShutterWidth, std::min<std::int64_t>(lines, 0xFFFF))};
  }

  // The data sheet's recommended settings.
  WriteList analog_gain(double gain) const override {
    const int doublings = gain * 16 >= 127.5 ? 2 : gain * 32 >= 63.5 ? 1 : 0;
    const auto initial =
        static_cast<int>(std::lround(std::clamp(gain * (32 >> doublings), 32.0, 127.0)));
    return {write_of(analog_doublers_of(kGlobalGain), (1 << doublings) - 1, initial)};
  }
};

}  // namespace

std::shared_ptr<const Driver> make_driver() { return std::make_shared<Mt9d011Driver>(); }

}  // namespace vsensor::mt9d011

#include "models/mt9p031/driver.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "models/grr_family/driver.h"
#include "models/mt9p031/registers.h"
#include "models/mt9p031/timing.h"

namespace vsensor::mt9p031 {
namespace {

constexpr std::uint16_t kPllPowered = 0x0051;

// The fastest first. Odd values of P1 are left out, as they give an uneven duty cycle.
std::vector<ClockSetting> legal_clocks(Frequency extclk) {
  const ClockLimits& limits = kClockLimits;
  const double input = extclk.hertz();
  if (input < limits.min_extclk || input > limits.max_bypassed_input) return {};
  std::map<double, ClockSetting, std::greater<>> found{{input, {extclk, {}}}};
  for (int n = 1; input <= limits.max_pll_input && input / n >= limits.min_pfd; ++n) {
    if (input / n > limits.max_pfd) continue;
    for (int m = kMinPllM; m <= 255 && input * m / n <= limits.max_vco; ++m) {
      const double vco = input * m / n;
      for (int p1 = 2; vco >= limits.min_vco && p1 <= 32 && vco / p1 >= limits.min_extclk;
           p1 += 2) {
        if (vco / p1 > limits.max_pixclk) continue;
        const Frequency pixclk = extclk.scaled(m, std::int64_t{n} * p1);
        if (found.count(pixclk.hertz()) != 0) continue;
        const std::uint16_t factors = kPllM.with(m) | kPllN.with(n - 1);
        found[pixclk.hertz()] = {pixclk,
                                 {{kPowerPll.address, kPllPowered},
                                  {kPllM.address, factors},
                                  {kPllP1.address, kPllP1.with(p1 - 1), kPllLockTime},
                                  {kUsePll.address, kPllOn}}};
      }
    }
  }
  std::vector<ClockSetting> settings;
  settings.reserve(found.size());
  for (auto& entry : found) settings.push_back(std::move(entry.second));
  return settings;
}

ClockSetting fastest_clock(Frequency extclk) {
  const std::vector<ClockSetting> settings = legal_clocks(extclk);
  return settings.empty() ? ClockSetting{extclk, {}} : settings.front();
}

// The start nearest the middle of the reset window that follows `rule`, if one is in the light.
int centred_start(int size, int reset_start, int reset_size, int first, int count, StartRule rule) {
  const int last = first + count - size;
  const int middle = std::max(reset_start + (reset_size - size) / 4 * 2, first);
  const int below = middle - (middle - rule.phase) % rule.step;
  for (const int start : {below, below + rule.step}) {
    if (start >= first && start <= last) return start;
  }
  return middle;
}

Rect window_of(const Mode& mode) {
  Rect window{0, 0, mode.width * mode.column_skip, mode.height * mode.row_skip};
  window.column =
      mode.column_offset
          ? kResetWindow.column + *mode.column_offset
          : centred_start(window.width, kResetWindow.column, kResetWindow.width, kActiveArea.column,
                          kActiveArea.width, column_start_rule(mode.bin, mode.mirror_columns));
  window.row = mode.row_offset
                   ? kResetWindow.row + *mode.row_offset
                   : centred_start(window.height, kResetWindow.row, kResetWindow.height,
                                   kActiveArea.row, kActiveArea.height, {2 * mode.bin, 0});
  return window;
}

class Mt9p031Driver : public FamilyDriver {
 public:
  Mt9p031Driver() : FamilyDriver(kContinuousMode) {}

  // The part streams from reset. The pause keeps the change of clock out of a frame.
  WriteList start_up(Frequency extclk) const override {
    WriteList writes = fastest_clock(extclk).writes;
    if (writes.empty()) return writes;
    writes.insert(writes.begin(), kPauseNow);
    writes.push_back(kRestartNow);
    return writes;
  }

  Time start_up_exposure(Frequency extclk) const override {
    const Timing timing = timing_of(RegisterValues(register_table()));
    return fastest_clock(extclk).pixclk.periods(timing.shutter_time() - timing.shutter_overhead);
  }

  std::vector<ClockSetting> clocks(Frequency extclk) const override { return legal_clocks(extclk); }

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
    const auto fits = [](int start, int step, int size, int first, int count) {
      return start % step == 0 && start >= first && start + size <= first + count;
    };
    const Rect window = window_of(mode);
    if (!fits(window.column, 2 * mode.bin, window.width, kActiveArea.column, kActiveArea.width) ||
        !fits(window.row, 2, window.height, kActiveArea.row, kActiveArea.height)) {
      return std::nullopt;
    }
    return TimingRange{row_time_of(mode.width, 0, mode.bin, mode.bin),
                       row_time_of(mode.width, kHorizontalBlank.mask(), mode.bin, mode.bin), 2,
                       mode.height + kMinVerticalBlank + 1,
                       mode.height + kVerticalBlank.mask() + 1};
  }

  WriteList start(const ClockSetting& clock, const Mode& mode) const override {
    WriteList writes = change(mode);
    writes.insert(writes.begin() + 1, clock.writes.begin(), clock.writes.end());
    return writes;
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
  WriteList window_writes(const Mode& mode) const override {
    const std::int64_t blank = std::max<std::int64_t>((mode.line_clocks - mode.width) / 2,
                                                      min_horizontal_blank(mode.bin, mode.bin));
    WriteList writes = window_and_blank(window_of(mode), blank - 1);
    for (const auto& [skip, factor] :
         {std::pair(kRowSkip, mode.row_skip), {kColumnSkip, mode.column_skip}}) {
      writes.push_back({skip.address, static_cast<std::uint16_t>(kRowBin.with(mode.bin - 1) |
                                                                 skip.with(factor - 1))});
    }
    return writes;
  }
};

}  // namespace

std::shared_ptr<const Driver> make_driver() { return std::make_shared<Mt9p031Driver>(); }

}  // namespace vsensor::mt9p031

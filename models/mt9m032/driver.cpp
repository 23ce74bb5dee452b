#include "models/mt9m032/driver.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "models/grr_family/driver.h"
#include "models/mt9m032/registers.h"
#include "models/mt9m032/timing.h"

namespace vsensor::mt9m032 {
namespace {

// The data sheet's value for parallel output.
constexpr std::uint16_t kParallelFormat = 0x101E;
constexpr RegisterWrite kOutputsOn{kPixclkEnable.address, 0x3070};

ClockSetting bypassed_clock(Frequency extclk) {
  return {extclk, {{kDivideBySix.address, kParallelFormat}, {kUsePll.address, kPllOff}}};
}

// The fastest first.
std::vector<ClockSetting> legal_clocks(Frequency extclk) {
  const double input = extclk.hertz();
  std::map<double, ClockSetting, std::greater<>> found;
  if (input < kClockLimits.min_extclk || input > kClockLimits.max_bypassed_input) return {};
  found.emplace(input, bypassed_clock(extclk));
  for (int n = 1; input <= kClockLimits.max_pll_input && input / n >= kClockLimits.min_pfd; ++n) {
    for (int m = kMinPllM; m <= 255 && input * m / n <= kClockLimits.max_vco; ++m) {
      for (const int p : {6, 7}) {
        if (input * m / n < kClockLimits.min_vco || input * m / (n * p) > kClockLimits.max_pixclk)
          continue;
        const Frequency pixclk = extclk.scaled(m, n * p);
        const std::uint16_t format = kParallelFormat | kDivideBySix.with(7 - p);
        const std::uint16_t factors = kPllM.with(m) | kPllN.with(n - 1);
        found.try_emplace(pixclk.hertz(), ClockSetting{pixclk,
                                                       {{kDivideBySix.address, format},
                                                        {kPllM.address, factors, kPllLockTime},
                                                        {kUsePll.address, kPllOn}}});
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
  return settings.empty() ? bypassed_clock(extclk) : settings.front();
}

Rect window_of(const Mode& mode) {
  const auto centred = [](int full, int size) { return (full - size) / 4 * 2; };
  return {
      kResetWindow.column + mode.column_offset.value_or(centred(kResetWindow.width, mode.width)),
      kResetWindow.row + mode.row_offset.value_or(centred(kResetWindow.height, mode.height)),
      mode.width, mode.height};
}

// The reset window and shutter at 30 fps from 99 MHz, with the row of the data sheet's example.
Mode default_mode() {
  Mode mode{kResetWindow.width, kResetWindow.height};
  mode.line_clocks = 2400;
  mode.frame_lines = 1375;
  mode.shutter_lines = 800;
  return mode;
}

class Mt9m032Driver : public FamilyDriver {
 public:
  Mt9m032Driver() : FamilyDriver(kContinuousMode) {}

  WriteList start_up(Frequency extclk) const override {
    return start(fastest_clock(extclk), default_mode());
  }

  Time start_up_exposure(Frequency extclk) const override {
    const Mode mode = default_mode();
    return fastest_clock(extclk).pixclk.periods(mode.shutter_lines * mode.line_clocks);
  }

  std::vector<ClockSetting> clocks(Frequency extclk) const override { return legal_clocks(extclk); }

  ModeLimits limits() const override { return {2, kActiveArea.width, 2, kActiveArea.height}; }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    const auto fits = [](int start, int size, int first, int count) {
      return size >= 2 && size % 2 == 0 && start % 2 == 0 && start >= first &&
             std::int64_t{start} + size <= first + count;
    };
    const Rect window = window_of(mode);
    if (mode.column_skip != 1 || mode.row_skip != 1 || mode.bin != 1 ||
        !fits(window.column, window.width, kActiveArea.column, kActiveArea.width) ||
        !fits(window.row, window.height, kActiveArea.row, kActiveArea.height)) {
      return std::nullopt;
    }
    const int read_out = mode.width + kDarkColumns;
    return TimingRange{read_out + 2 * kMinHorizontalBlank, read_out + 2 * kHorizontalBlank.mask(),
                       2, mode.height + kMinVerticalBlank + 1,
                       mode.height + kVerticalBlank.mask() + 1};
  }

  // The part waits for a trigger until R0x1E is written. The restart ends the bulb exposure that
  // a TRIGGER tied low has opened.
  WriteList start(const ClockSetting& clock, const Mode& mode) const override {
    WriteList writes = clock.writes;
    append_mode(mode, writes);
    writes.insert(writes.end() - 1, kOutputsOn);
    writes.push_back(kRestartNow);
    return writes;
  }

  WriteList analog_gain(double gain) const override {
    const int doubled = gain * 16 > 63.5 ? 1 : 0;
    const auto field =
        static_cast<int>(std::lround(std::clamp(gain * (16 >> doubled), 16.0, 63.0)));
    return {{kGlobalGain.address, static_cast<std::uint16_t>(
                                      double_gain_of(kGlobalGain.address).with(doubled) | field)}};
  }

 private:
  WriteList window_writes(const Mode& mode) const override {
    const std::int64_t blank = std::max<std::int64_t>(
        (mode.line_clocks - mode.width - kDarkColumns) / 2, kMinHorizontalBlank);
    return window_and_blank(window_of(mode), blank);
  }
};

}  // namespace

std::shared_ptr<const Driver> make_driver() { return std::make_shared<Mt9m032Driver>(); }

}  // namespace vsensor::mt9m032

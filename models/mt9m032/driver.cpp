#include "models/mt9m032/driver.h"

#include <algorithm>
#include <cmath>

#include "models/grr_family/driver.h"
#include "models/mt9m032/registers.h"
#include "models/mt9m032/timing.h"

namespace vsensor::mt9m032 {
namespace {

// The data sheet's value for parallel output.
constexpr std::uint16_t kParallelFormat = 0x101E;
constexpr RegisterWrite kOutputsOn{kPixclkEnable.address, 0x3070};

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
  Mt9m032Driver() : FamilyDriver(kContinuousMode, kClockLimits, {6, 7}) {}

  WriteList start_up(Frequency extclk) const override {
    return start(fastest_clock(extclk), default_mode());
  }

  Time start_up_exposure(Frequency extclk) const override {
    const Mode mode = default_mode();
    return fastest_clock(extclk).pixclk.periods(mode.shutter_lines * mode.line_clocks);
  }

  ModeLimits limits() const override { return {2, kActiveArea.width, 2, kActiveArea.height}; }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    if (mode.column_skip != 1 || mode.row_skip != 1 || mode.bin != 1) return std::nullopt;
    const Rect window = mode.window_in(kResetWindow);
    const bool even = ((window.column | window.row | window.width | window.height) & 1) == 0;
    if (!even || window.width < 2 || window.height < 2 || !kActiveArea.contains(window)) {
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
    WriteList writes = mode_writes(mode);
    writes.insert(writes.end() - 1, kOutputsOn);
    return joined({clock.writes, writes, {kRestartNow}});
  }

  WriteList analog_gain(double gain) const override {
    const int doubled = gain * 16 > 63.5 ? 1 : 0;
    const auto field =
        static_cast<int>(std::lround(std::clamp(gain * (16 >> doubled), 16.0, 63.0)));
    return {write_of(double_gain_of(kGlobalGain.address), doubled, field)};
  }

 private:
  WriteList bypass_writes() const override {
    return {{kDivideBySix.address, kParallelFormat}, {kUsePll.address, kPllOff}};
  }

  WriteList pll_writes(std::uint16_t factors, int divider) const override {
    return {write_of(kDivideBySix, divider == 6, kParallelFormat),
            {kPllM.address, factors, kPllLockTime},
            {kUsePll.address, kPllOn}};
  }

  WriteList window_writes(const Mode& mode) const override {
    const std::int64_t blank = std::max<std::int64_t>(
        (mode.line_clocks - mode.width - kDarkColumns) / 2, kMinHorizontalBlank);
    return window_and_blank(mode.window_in(kResetWindow), blank);
  }
};

}  // namespace

std::shared_ptr<const Driver> make_driver() { return std::make_shared<Mt9m032Driver>(); }

}  // namespace vsensor::mt9m032

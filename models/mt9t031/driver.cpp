#include "models/mt9t031/driver.h"

#include <algorithm>
#include <cmath>

#include "models/mt9t031/registers.h"
#include "models/mt9t031/timing.h"

namespace vsensor::mt9t031 {
namespace {

constexpr int kMaxBlank = 0x07FF;

RegisterValues reset_values() {
  static const RegisterTable table(register_list());
  return RegisterValues(table);
}

// The registers for a mode's window, with the minimum blanking.
RegisterValues window_values(const Mode& mode) {
  RegisterValues values = reset_values();
  const Rect window = mode.window_in(kResetWindow);
  const int alignment = mode.bin == 3 ? 6 : 2;
  values.set(kColumnStart, window.column / alignment * alignment);
  values.set(kRowStart, window.row);
  values.set(kColumnSize, window.width - 1);
  values.set(kRowSize, window.height - 1);
  values.set(kColumnSkip, mode.column_skip - 1);
  values.set(kRowSkip, mode.row_skip - 1);
  values.set(kColumnBin, mode.bin - 1);
  values.set(kRowBin, mode.bin - 1);
  values.set(kHorizontalBlank, kMinHorizontalBlank);
  values.set(kVerticalBlank, kMinVerticalBlank);
  return values;
}

class Mt9t031Driver : public Driver {
 public:
  explicit Mt9t031Driver(std::uint16_t read_mode_2) : read_mode_2_(read_mode_2) {}

  // The part streams from reset.
  WriteList start_up(Frequency /*extclk*/) const override { return {}; }

  Time start_up_exposure(Frequency extclk) const override {
    return extclk.periods(Timing(reset_values()).integration);
  }

  std::vector<ClockSetting> clocks(Frequency extclk) const override {
    std::vector<ClockSetting> settings;
    if (extclk.hertz() > 48e6) return settings;
    for (int divide = 1; divide <= 128 && extclk.hertz() / divide >= 1e6; divide *= 2) {
      settings.push_back({extclk.scaled(1, divide), {write_of(kDividePixelClock, divide / 2)}});
    }
    return settings;
  }

  ModeLimits limits() const override {
    const std::vector<int> skips{1, 2, 3, 4, 5, 6, 7, 8};
    return {2, kResetWindow.width, 2, kResetWindow.height, 2, 2, skips, skips, {1, 2, 3}};
  }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    const auto fits = [&](int size, int skip, std::optional<int> offset, int full) {
      return size >= 2 && size % 2 == 0 && skip >= mode.bin && skip <= 8 &&
             offset.value_or(0) >= 0 && offset.value_or(0) % 2 == 0 &&
             offset.value_or(0) + std::int64_t{size} * skip <= full;
    };
    if (mode.bin < 1 || mode.bin > 3 ||
        !fits(mode.width, mode.column_skip, mode.column_offset, kResetWindow.width) ||
        !fits(mode.height, mode.row_skip, mode.row_offset, kResetWindow.height)) {
      return std::nullopt;
    }
    const Timing min(window_values(mode));
    return TimingRange{min.row_time, min.columns + min.p1 + min.p2 + kMaxBlank, 1,
                       min.rows + min.blank_rows, min.rows + kMaxBlank + 1};
  }

  WriteList start(const ClockSetting& clock, const Mode& mode) const override {
    WriteList writes = clock.writes;
    writes.front().value |= kInvertPixelClock.with(mode.invert_pixclk ? 1 : 0);
    return joined({writes, change(mode)});
  }

  WriteList change(const Mode& mode) const override {
    RegisterValues values = window_values(mode);
    const Timing min(values);
    if (mode.line_clocks != 0) {
      values.set(kHorizontalBlank,
                 static_cast<int>(mode.line_clocks) - min.columns - min.p1 - min.p2);
    }
    const std::int64_t lines = std::max<std::int64_t>(mode.frame_lines, min.rows + min.blank_rows);
    values.set(kVerticalBlank, static_cast<int>(lines) - min.rows - 1);
    values.set({kMirrorRow.address}, read_mode_2_);
    values.set(kMirrorRow, mode.mirror_rows ? 1 : 0);
    values.set(kMirrorColumn, mode.mirror_columns ? 1 : 0);
    values.set(kContinuousLineValid, mode.continuous_line_valid ? 1 : 0);

    WriteList writes{{kChipEnable.address, kChipEnable.mask() | kSynchronizeChanges.mask()}};
    for (const Bits bits : {kRowStart, kColumnStart, kRowSize, kColumnSize, kHorizontalBlank,
                            kVerticalBlank, kMirrorRow, kRowSkip, kColumnSkip}) {
      writes.push_back({bits.address, values.word(bits.address)});
    }
    return joined({writes,
                   shutter(mode.shutter_lines != 0 ? mode.shutter_lines : lines - 1),
                   {write_of(kChipEnable, 1)},
                   restart(mode)});
  }

  WriteList restart(const Mode& /*mode*/) const override { return {{kRestart.address, 1}}; }

  WriteList shutter(std::int64_t lines) const override {
    return {write_of(kShutterWidthUpper, lines >> 16), write_of(kShutterWidth, lines)};
  }

  WriteList analog_gain(double gain) const override {
    const bool doubled = gain > 4.125;
    const auto eighths = std::clamp<long>(std::lround(gain * (doubled ? 4 : 8)), 8, 32);
    return {{kGlobalGain.address, static_cast<std::uint16_t>(eighths + (doubled ? 0x40 : 0))}};
  }

 private:
  std::uint16_t read_mode_2_;
};

}  // namespace

std::shared_ptr<const Driver> make_driver(std::uint16_t read_mode_2) {
  return std::make_shared<Mt9t031Driver>(read_mode_2);
}

}  // namespace vsensor::mt9t031

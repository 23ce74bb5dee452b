#include "models/mt9v034/driver.h"

#include <algorithm>
#include <cmath>

#include "models/mt9v034/analog.h"

namespace vsensor::mt9v034 {
namespace {

constexpr int kResetRow = 846;
constexpr int kMaxHorizontalBlank = 1023;
// Bits 9:8 of R0x0D, as after reset.
constexpr int kReadModeReserved = 0x0300;

// Table 8's recommendations, and exposure and gain by hand.
WriteList common_settings() {
  return {{0x13, 0x2D2E}, {0x20, 0x03C7}, {0x24, 0x001B},
          {0x2B, 0x0003}, {0x2F, 0x0003}, write_of(kA.aec(), 0)};
}

class MasterDriver : public Driver {
 public:
  WriteList start_up(Frequency /*extclk*/) const override { return common_settings(); }

  Time start_up_exposure(Frequency extclk) const override {
    return extclk.periods(std::int64_t{kResetWindow.height} * kResetRow);
  }

  std::vector<ClockSetting> clocks(Frequency extclk) const override {
    if (extclk.hertz() < kMinSysclk || extclk.hertz() > kMaxSysclk) return {};
    return {{extclk, {}}};
  }

  ModeLimits limits() const override {
    ModeLimits limits;
    limits.min_width = limits.min_height = 2;
    limits.max_width = kResetWindow.width;
    limits.max_height = kResetWindow.height;
    limits.width_step = limits.height_step = 1;
    limits.bins = limits.column_skips = limits.row_skips = {1, 2, 4};  // It skips only by binning.
    return limits;
  }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    const int bin = mode.column_skip;
    const auto is_factor = [&](int skip) {
      return (skip == 1 || skip == 2 || skip == 4) && skip >= mode.bin;
    };
    const bool factors = is_factor(bin) && is_factor(mode.row_skip);
    if (!factors || mode.width < 2 || mode.width > kResetWindow.width || mode.height < 2 ||
        mode.height > kResetWindow.height) {
      return std::nullopt;
    }
    const Rect window = mode.window_in(kResetWindow);
    if (!kResetWindow.contains(window)) return std::nullopt;
    TimingRange range;
    range.min_line_clocks =
        (std::max(window.width + min_horizontal_blank(bin), kMinRow) + bin - 1) / bin;
    range.max_line_clocks = (window.width + kMaxHorizontalBlank) / bin;
    range.min_frame_lines = mode.height + kMinVerticalBlank;
    range.max_frame_lines = mode.height + kMaxVerticalBlank;
    range.extra_frame_clocks = kFrameOverhead / bin;
    range.pixclk_divider = bin;
    return range;
  }

  // Row noise correction is on, as in public drivers, and leaves black where it was.
  WriteList start(const ClockSetting& /*clock*/, const Mode& mode) const override {
    return joined({common_settings(),
                   {write_of(kRowConstant, kBlack), write_of(kA.row_correction(), 1)},
                   change(mode)});
  }

  // No register holds writes back, so their order keeps every passing state legal.
  WriteList change(const Mode& mode) const override {
    const Rect window = mode.window_in(kResetWindow);
    const TimingRange range = timing_range(mode).value_or(TimingRange{});
    const std::int64_t line = mode.line_clocks != 0 ? mode.line_clocks : range.min_line_clocks;
    const std::int64_t lines = mode.frame_lines != 0 ? mode.frame_lines : range.min_frame_lines;
    const auto bit = [](Bits bits, bool set) { return bits.with(set ? 1 : 0); };
    const int bins =
        kA.row_bin().with(mode.row_skip / 2) | kA.column_bin().with(mode.column_skip / 2);
    return {
        write_of(kA.horizontal_blank, kMaxHorizontalBlank),
        write_of({kA.read_mode}, kReadModeReserved),
        write_of(kA.column_start, kResetWindow.column),
        write_of(kA.row_start, kResetWindow.row),
        write_of(kA.width, window.width),
        write_of(kA.height, window.height),
        write_of(kA.column_start, window.column),
        write_of(kA.row_start, window.row),
        write_of({kA.read_mode}, kReadModeReserved | bins | bit(kA.row_flip(), mode.mirror_rows) |
                                     bit(kA.column_flip(), mode.mirror_columns)),
        write_of(kA.horizontal_blank, line * mode.column_skip - window.width),
        write_of(kA.vertical_blank, lines - mode.height),
        shutter(mode.shutter_lines != 0 ? mode.shutter_lines
                                        : (lines - kShutterOverheadRows) * 10 / 11)
            .front(),
        write_of({kInvertPixclk.address},
                 bit(kInvertPixclk, mode.invert_pixclk) |
                     bit(kContinuousLineValid, mode.continuous_line_valid)),
        restart(mode).front(),
    };
  }

  WriteList restart(const Mode& /*mode*/) const override { return {write_of(kRestart, 1)}; }

  WriteList shutter(std::int64_t lines) const override {
    return {write_of(kA.shutter(), std::clamp<std::int64_t>(lines, 1, kMaxShutter))};
  }

  WriteList analog_gain(double gain) const override {
    const double within = std::clamp(gain, 1.0, 4.0);
    const long step = within < 2 ? 1 : 2;
    return {
        write_of(kA.gain(), step * std::lround(within * kUnityGain / static_cast<double>(step)))};
  }
};

}  // namespace

std::shared_ptr<const Driver> make_driver() { return std::make_shared<MasterDriver>(); }

}  // namespace vsensor::mt9v034

#include "models/mt9m031/driver.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/mt9m031/pll.h"

namespace vsensor::mt9m031 {
namespace {

constexpr const Context& kContextA = kContexts[0];
constexpr int kStartUpShutter = 900;
// The parallel port alone, with standby beginning at the end of a row.
constexpr std::uint16_t kStopNow =
    kSerialiserOff.mask() | kParallelEnable.mask() | kDrivePins.mask() | kLockRegisters.mask();
constexpr std::uint16_t kStreaming = kStopNow | kStandbyAtFrameEnd.mask() | kStream.mask();
// Reset values, less the bits that a mode decides.
constexpr std::uint16_t kNoEmbeddedRows = 0x1802;
constexpr std::uint16_t kDefaultSlewRates = 0x9000;
constexpr std::uint16_t kDefaultColumnCorrection = 0x6007;

// Both settings clear R0x30B0[7], so that skip and binning keep the colours apart.
ClockSetting through_pll(Frequency extclk, const Pll& pll) {
  return {pll.pixclk(extclk),
          {write_of(kPllP2, pll.p2),
           write_of(kPllP1, pll.p1),
           write_of(kPllN, pll.n),
           write_of(kPllM, pll.m),
           {kDigitalTest, 0, kLockTime}}};
}

ClockSetting bypassed(Frequency extclk) { return {extclk, {write_of(kPllBypass, 1)}}; }

ClockSetting fastest_clock(Frequency extclk) {
  const std::optional<Pll> pll = fastest_pll(extclk);
  return pll ? through_pll(extclk, *pll) : bypassed(extclk);
}

class ParallelDriver : public Driver {
 public:
  ParallelDriver(const Variant& variant, WriteList start_up_frame)
      : variant_(variant), start_up_frame_(std::move(start_up_frame)) {}

  WriteList start_up(Frequency extclk) const override {
    return joined({fastest_clock(extclk).writes,
                   start_up_frame_,
                   {write_of(kContextA.coarse, kStartUpShutter)},
                   {write_of({kResetRegister}, kStreaming)}});
  }

  Time start_up_exposure(Frequency extclk) const override {
    return fastest_clock(extclk).pixclk.periods(kStartUpShutter * variant_.min_line_clocks);
  }

  std::vector<ClockSetting> clocks(Frequency extclk) const override {
    std::vector<ClockSetting> settings;
    for (const Pll& pll : legal_plls(extclk)) settings.push_back(through_pll(extclk, pll));
    if (extclk.hertz() > kMaxExtclk && extclk.hertz() <= kMaxPixclk) {
      settings.push_back(bypassed(extclk));
    }
    return settings;
  }

  ModeLimits limits() const override {
    ModeLimits limits;
    limits.min_width = 2;
    limits.max_width = variant_.reset_window.width;
    limits.min_height = 2;
    limits.max_height = variant_.reset_window.height;
    limits.column_skips = {1, 2};  // The second by binning alone.
    limits.row_skips = {1, 2, 4, 8, 16, 32, 64};
    limits.bins = {1, 2};
    return limits;
  }

  std::optional<TimingRange> timing_range(const Mode& mode) const override {
    const ModeLimits legal = limits();
    const bool factors = (mode.bin == 1 || mode.bin == 2) && mode.column_skip == mode.bin &&
                         mode.row_skip >= mode.bin &&
                         std::count(legal.row_skips.begin(), legal.row_skips.end(), mode.row_skip);
    if (!factors || mode.width < legal.min_width || mode.width > legal.max_width ||
        mode.height < legal.min_height || mode.height > legal.max_height) {
      return std::nullopt;
    }
    const Rect window = mode.window_in(variant_.reset_window);
    const bool even = ((mode.width | mode.height | window.column | window.row) & 1) == 0;
    const bool inside =
        window.width <= legal.max_width && window.height <= legal.max_height &&
        window.column >= 0 && window.row >= 0 &&
        window.column + window.width + (mode.mirror_columns ? 1 : 0) <= kActivePixels.width &&
        window.row + window.height + (mode.mirror_rows ? 1 : 0) <= kActivePixels.height;
    if (!even || !inside) return std::nullopt;
    // Binning is digital, so every row that it averages takes a row time.
    return TimingRange{variant_.min_line_clocks, 0xFFFE, 2,
                       mode.height * mode.bin + variant_.min_vertical_blank, 0xFFFF};
  }

  WriteList start(const ClockSetting& clock, const Mode& mode) const override {
    return joined({clock.writes, settings(mode), {write_of({kResetRegister}, kStreaming)}});
  }

  // The restart covers a row so long that standby has not begun by the last write.
  WriteList change(const Mode& mode) const override {
    return joined({{write_of({kResetRegister}, kStopNow)}, settings(mode), restart(mode)});
  }

  WriteList restart(const Mode& /*mode*/) const override {
    return {{kResetRegister, kStreaming | kRestart.mask()}};
  }

  WriteList shutter(std::int64_t lines) const override {
    return {write_of(kContextA.coarse, std::clamp<std::int64_t>(lines, 0, 0xFFFF))};
  }

  // The column gain shares its register with the PLL bypass, so this needs a clock from the PLL.
  WriteList analog_gain(double gain) const override {
    return {write_of(kContextA.column_gain, std::lround(std::log2(std::clamp(gain, 1.0, 8.0)))),
            write_of(kContextA.global_gain, kUnityGain)};
  }

 private:
  WriteList settings(const Mode& mode) const {
    const Rect window = mode.window_in(variant_.reset_window);
    const std::int64_t frame_lines = mode.frame_lines != 0
                                         ? mode.frame_lines
                                         : mode.height * mode.bin + variant_.min_vertical_blank;
    const bool resampled = mode.bin > 1 || mode.mirror_columns || mode.mirror_rows;
    return {
        write_of(kContextA.y_start, window.row),
        write_of(kContextA.x_start, window.column),
        write_of(kContextA.y_end, window.row + window.height - 1),
        write_of(kContextA.x_end, window.column + window.width - 1),
        write_of(kContextA.frame_length, frame_lines),
        write_of(kLineLength, mode.line_clocks != 0 ? mode.line_clocks : variant_.min_line_clocks),
        shutter(mode.shutter_lines != 0 ? mode.shutter_lines : frame_lines * 10 / 11).front(),
        write_of(kContextA.y_odd_inc, 2 * mode.row_skip / std::max(mode.bin, 1) - 1),
        write_of(kContextA.binning, mode.bin > 1 ? 2 : 0),
        write_of(kTrueBayer, resampled,
                 kDefaultSlewRates | kLineValidFormat.with(mode.continuous_line_valid)),
        write_of(kMirror, mode.mirror_columns, kFlip.with(mode.mirror_rows)),
        {kColumnCorrection, kDefaultColumnCorrection},
        {kColumnCorrection, kDefaultColumnCorrection | kColumnCorrectionEnable.mask()},
        write_of(kLaunchOnFalling, mode.invert_pixclk ? 0 : 1),
        {kEmbeddedControl, kNoEmbeddedRows},
    };
  }

  Variant variant_;
  WriteList start_up_frame_;
};

}  // namespace

std::shared_ptr<const Driver> make_driver(const Variant& variant, WriteList start_up_frame) {
  return std::make_shared<ParallelDriver>(variant, std::move(start_up_frame));
}

}  // namespace vsensor::mt9m031

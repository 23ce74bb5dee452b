// The data sheet's limits: those of one register at its write, the others as a frame begins.

#include <fmt/core.h>

#include <utility>

#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {
namespace {

constexpr int kLastDarkColumnSampleStart = 72;
constexpr int kMaxDigitalGain = 120;
constexpr int kMinRowStartForDarkRows = 12;

}  // namespace

void Model::check_written(std::uint16_t address) {
  const RegisterValues& values = pending();
  const int word = values.word(address);
  const auto check_blank = [&](int min) {
    if (word >= min) return;
    report(kBlankingBelowMinimum, address,
           fmt::format("is {}; the minimum is {}, which the part uses instead", word, min));
  };
  switch (address) {
    case kRowStart.address:
      return checks().parity(address, 0, fmt::format("the part uses {}", word - 1));
    case kColumnStart.address:
      return checks().parity(address, 0, "the Bayer order changes");
    case kRowSize.address:
    case kColumnSize.address:
      return checks().parity(address, 1, fmt::format("the part uses {}", word + 1));
    case kHorizontalBlank.address:
      // The reset value, 0, is the usual way to ask for the minimum.
      if (word != 0) check_blank(kMinHorizontalBlank);
      return;
    case kVerticalBlank.address:
      return check_blank(kMinVerticalBlank);
    case kDarkColumnSampleStart.address:
      if (const int start = values[kDarkColumnSampleStart]; start > kLastDarkColumnSampleStart) {
        report(
            kValueOutOfRange, address,
            fmt::format("has dark_col_sample_start {}; the maximum is {}, so the part sets it to 0",
                        start, kLastDarkColumnSampleStart));
        store(address, word & kShutterWidthUpper.mask());
      }
      return;
    case kDividePixelClock.address:
      checks().divider(kDividePixelClock);
      return checks().range(kValueOutOfRange, address, "power_down_mode", values[kPowerDownMode], 0,
                            1);
    case kPllM.address:
      return checks().range(kPllOutOfRange, address, "pll_m_factor", values[kPllM], kMinPllM, 255);
    case kSnapshot.address:
      if (values.is_set(kGlobalReset) && !values.is_set(kSnapshot)) {
        report(kValueOutOfRange, address,
               "sets global_reset without snapshot; the global reset release works only in "
               "snapshot mode, so the shutter goes on rolling");
      }
      return;
    case kGainRegisters[0]:
    case kGainRegisters[1]:
    case kGainRegisters[2]:
    case kGainRegisters[3]:
    case kGlobalGain.address:
      return check_gain(address);
    default:
      return;
  }
}

void Model::check_gain(std::uint16_t address) {
  checks().range(kValueOutOfRange, address, "digital_gain", pending()[digital_gain_of(address)], 0,
                 kMaxDigitalGain);
  const int steps = pending()[analog_gain_of(address)] << pending()[double_gain_of(address)];
  if (steps >= kUnityGain) return;
  report(kValueOutOfRange, address,
         fmt::format("gives an analog gain of {}; the minimum is 1, which is {} in analog_gain",
                     static_cast<double>(steps) / kUnityGain, kUnityGain));
}

void Model::check_frame() {
  const Timing timing(live());
  const Rect& window = timing.window;
  check_window(kColumnStart.address, window.column, window.width, kRowStart.address, window.row,
               window.height);
  if (!live().is_set(kManualOffsets) || live().is_set(kShowDarkRows)) {
    checks().range(kValueOutOfRange, kRowStart.address,
                   "while the dark rows are calibrated or shown, the first row", window.row,
                   kMinRowStartForDarkRows, kRowStart.mask());
  }
  if (timing.shutter_overhead >= timing.row_time) {
    report(kShutterDelayTooLong, kShutterDelay.address,
           fmt::format("is {}, or {} pixel clocks; it must be less than the row's {}",
                       live()[kShutterDelay], timing.shutter_overhead, timing.row_time));
  }
  if (state_.shutter == Shutter::ers_continuous &&
      Timing(upcoming()).shutter_rows >= timing.frame_rows()) {
    const std::int64_t rows = Timing(upcoming()).shutter_rows;
    report(kExposureStretchesFrame, kShutterWidthLower.address,
           fmt::format(
               "gives a shutter width of {} rows, which stretches the frame from {} rows to {}",
               rows, timing.frame_rows(), rows + 1));
  }
  if (!live().is_set(kDoutEnable)) {
    report(kDoutDisabled, kDoutEnable.address,
           "turns PIXCLK on but leaves DOUT at 0; set bit 12 too");
  } else if (state_.powered_down) {
    report(kBlankFramesInStandby, kPowerDownMode.address,
           "holds the part in standby B, where FV and LV run on with no picture; clear bits 13:12");
  }
  check_clocks();
  check_calibration();
  checks().temperature(-30, 70);
  note_idle_settings();
  note_assumptions();
}

void Model::check_calibration() {
  const auto written = std::exchange(state_.offset_written, std::nullopt);
  if (live().is_set(kManualOffsets)) return;
  if (written && !pending().is_set(kManualOffsets)) {
    report(kWriteOverridden, *written,
           "was written, but the black level calibration chooses the offsets; set R0x62[0] "
           "manual_blc to use the value");
  }
  check_thresholds(checks(), live(), 0);
}

}  // namespace vsensor::mt9m032

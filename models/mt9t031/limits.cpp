// The sheet's limits. One register's are checked at its write; those that span several, at the
// frame start, so that a sequence's passing states give no warning.

#include <fmt/core.h>

#include <algorithm>

#include "models/mt9t031/model.h"
#include "models/mt9t031/timing.h"

namespace vsensor::mt9t031 {
namespace {

constexpr int kMinSupportedColumnSize = 17;

}  // namespace

void Model::check_written(std::uint16_t address) {
  const RegisterValues& written = pending();
  const int word = written.word(address);
  const auto assumed = [&](Bits bit, std::string_view what) {
    if (written.is_set(bit)) report(kAssumedBehaviour, address, std::string(what));
  };
  switch (address) {
    case kRowStart.address:
    case kColumnStart.address:
      checks().parity(address, 0, "an odd start changes the Bayer order");
      break;
    case kRowSize.address:
    case kColumnSize.address:
      checks().parity(address, 1,
                      "it holds the size less one, and the output is rounded up to even");
      if (address == kColumnSize.address && word < kMinSupportedColumnSize) {
        report(kAssumedBehaviour, address,
               fmt::format("is {}, which the model honours; the sheets' text allows 1, but the "
                           "MT9T031's register table asks for {} or more",
                           word, kMinSupportedColumnSize));
      }
      break;
    case kHorizontalBlank.address:
      checks().range(kBlankingBelowMinimum, address, "", word, kMinHorizontalBlank, 0xFFFF);
      break;
    case kVerticalBlank.address:
      checks().range(kBlankingBelowMinimum, address, "", word, kMinVerticalBlank, 0xFFFF);
      break;
    case kDividePixelClock.address:
      checks().divider(kDividePixelClock);
      break;
    case kRowBin.address:
    case kColumnBin.address:
      checks().range(kValueOutOfRange, address, "the bin field", kRowBin.of(word), 0, 2);
      break;
    case kShowDarkColumns.address:
      assumed(kShowDarkColumns, "shows dark columns; the model puts up to 28 ahead of each row");
      if (written.is_set(kStrobeOverride) && written.is_set(kStrobeEnable)) {
        report(kValueOutOfRange, address, "has strobe_override set; strobe_enable must then be 0");
      }
      break;
    case kShowDarkRows.address:
      assumed(kShowDarkRows, "shows dark rows; the model puts up to 16 ahead of the window");
      break;
    case kBlackLevel.address:
    case kRowBlackDefaultOffset.address:
      if (word % 4 != 0) {
        report(kValueOutOfRange, address,
               fmt::format("is {}; it holds its level in bits 11:2, so bits 1:0 are lost: write 4 "
                           "times the level",
                           word));
      }
      break;
    case kLockGreens.address:
      if (written.is_set(kLockGreens) || written.is_set(kLockRedBlue)) {
        report(kValueOutOfRange, address,
               "locks the calibration of two colours; the sheet asks that bits 14:13 stay 0");
      }
      break;
    default:
      if (address == kGlobalGain.address ||
          std::count(kGainRegisters.begin(), kGainRegisters.end(), address) != 0) {
        checks().range(kValueOutOfRange, address, "the analog gain field",
                       written[analog_gain_of(address)], 8, 32);
        checks().range(kValueOutOfRange, address, "the digital gain field",
                       written[digital_gain_of(address)], 0, 120);
      }
  }
}

void Model::check_row_time() {
  const Timing timing(live());
  const int delay = live()[kShutterDelay];
  const int unstretched = timing.columns + timing.p1 + timing.p2 + live()[kHorizontalBlank];
  if (delay > unstretched) {
    report(
        kShutterDelayTooLong, kShutterDelay.address,
        fmt::format("is {}, more than the row's {} clocks. The model stretches the row to {}, as "
                    "the timing table says, but the MT9T031's register table says that no image "
                    "is made",
                    delay, unstretched, timing.row_time));
  } else if (delay > 0 && timing.row_time > unstretched) {
    report(kSettingWithoutEffect, kHorizontalBlank.address,
           fmt::format("gives rows of {} clocks, but with R0x0C shutter_delay at {} they take {}",
                       unstretched, delay, timing.row_time));
  }
}

void Model::check_frame() {
  const RegisterValues& now_live = live();
  checks().frequency(kClockOutOfRange, "EXTCLK", extclk().hertz(), 1e6, 48e6);
  if (now_live.is_set(kDividePixelClock)) {
    checks().frequency(kClockOutOfRange, "PIXCLK", pixclk().hertz(), 1e6, 48e6,
                       kDividePixelClock.address);
  }
  check_window(kColumnStart.address, now_live[kColumnStart], now_live[kColumnSize] + 1,
               kRowStart.address, now_live[kRowStart], now_live[kRowSize] + 1);
  if (const int bin = now_live[kColumnBin] + 1; now_live[kColumnStart] % bin != 0) {
    report(kWindowAlignment, kColumnStart.address,
           fmt::format("is {}; with {}x column binning it must be a multiple of {}",
                       now_live[kColumnStart], bin, bin));
  }
  for (const auto& [skip, bin] : {std::pair(kRowSkip, kRowBin), {kColumnSkip, kColumnBin}}) {
    checks().range(kValueOutOfRange, skip.address, "with this binning, the skip field",
                   now_live[skip], now_live[bin], 7);
  }
  if (!now_live.is_set(kShutterWidthUpper)) {
    checks().range(kValueOutOfRange, kShutterWidth.address, "", now_live[kShutterWidth], 1, 0xFFFF);
  }
  checks().temperature(0, 60);
  // The sheet wants the low threshold under the low target.
  check_thresholds(checks(), live(), 1);
  check_row_time();

  const Timing next(upcoming());
  if (shutter() == Shutter::continuous && next.shutter_rows > next.rows + next.blank_rows) {
    report(kExposureStretchesFrame, kShutterWidth.address,
           fmt::format("gives {} rows, more than the frame's {}, so it sets the frame rate",
                       next.shutter_rows, next.rows + next.blank_rows));
  }
}

}  // namespace vsensor::mt9t031

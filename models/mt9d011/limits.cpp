// The data sheet's limits: those of one register at its write, the others as a frame begins.

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/divide.h"
#include "models/mt9d011/model.h"

namespace vsensor::mt9d011 {
namespace {

constexpr int kMaxPixclkDelay = 7;
constexpr int kMaxEarlyRise = 9;
constexpr int kMaxGain = 32;
constexpr int kNoLimit = std::numeric_limits<int>::max();

}  // namespace

void Model::check_written(std::uint16_t address) {
  const RegisterValues& values = pending();
  const auto check = [&](Bits bits, std::string_view field, int min, int max) {
    checks().range(kValueOutOfRange, address, field, values[bits], min, max);
  };
  switch (address) {
    case kRowWidth.address:
      return check(kRowWidth, "", 2, kActiveArea.height);
    case kColumnWidth.address:
      // Two ADCs need more; that is checked with the frame.
      return check(kColumnWidth, "", 9, kActiveArea.width);
    case kShutterWidth.address:
      return check(kShutterWidth, "", 1, kNoLimit);
    case kGainRegisters[0]:
    case kGainRegisters[1]:
    case kGainRegisters[2]:
    case kGainRegisters[3]:
    case kGlobalGain:
      return check_gain(address);
    case kPixclkDelay.address:
      return check(kPixclkDelay, "pixclk_delay", 0, kMaxPixclkDelay);
    case kEarlyRise.address:
      if (values.is_set(kEarlyRise)) check(kEarlyRiseRows, "early_rise_rows", 0, kMaxEarlyRise);
      return;
    case kReadModeA:
    case kReadModeB:
      if (values.is_set(binning_of(address)) &&
          (values[column_skip_of(address)] == 7 || values[row_skip_of(address)] == 7)) {
        report(kValueOutOfRange, address,
               "has binning with a skip of 16; with binning the maximum is 8");
      }
      return;
    case kVrefHigh.address:
      return check(kVrefLow, "with this vref_hi, vref_lo", 0, values[kVrefHigh] + 11);
    case kUpperThreshold.address:
      return check(kLowerThreshold, "the lower threshold", 0, values[kUpperThreshold]);
    case kPllM.address:
      return checks().range(kPllOutOfRange, address, "M", values[kPllM], kMinPllM, 255);
    default:
      return;
  }
}

void Model::check_gain(std::uint16_t address) {
  const Gain gain = gain_of(pending(), address);
  if (gain.analog < 1) {
    report(
        kValueOutOfRange, address,
        fmt::format("gives an analog gain of {}; the minimum is 1, which is 0x0020", gain.analog));
  } else if (gain.analog * gain.digital > kMaxGain) {
    report(kValueOutOfRange, address,
           fmt::format("gives a gain of {}; the data sheet advises at most {}, for the noise",
                       gain.analog * gain.digital, kMaxGain));
  }
}

void Model::check_frame() {
  const Timing timing(live());
  const auto [column, width] = timing.columns.extent(timing.shown_border);
  const auto [row, height] = timing.rows.extent(timing.shown_border);
  // The data sheet shows the dark columns by moving the window onto them, with these two off.
  const bool looks_at_dark_columns = !live().is_set(kReadDarkColumns) &&
                                     !live().is_set(kRowCorrection) && column >= 0 &&
                                     column + width <= kActiveArea.column + kActiveArea.width;
  check_window(kColumnStart.address, looks_at_dark_columns ? kActiveArea.column : column,
               looks_at_dark_columns ? 1 : width, kRowStart.address, row, height);
  if (!timing.one_adc && live()[kColumnWidth] >= 9) {
    checks().range(kValueOutOfRange, kColumnWidth.address, "with two ADCs, the width",
                   live()[kColumnWidth], 17, kNoLimit);
  }
  check_row(timing);
  check_binning(timing);
  checks().range(kBlankingBelowMinimum, timing.vertical_blank.address, "",
                 live()[timing.vertical_blank], timing.min_vertical_blank(), kNoLimit);
  if (live().is_set(kEarlyFall)) {
    checks().range(kValueOutOfRange, kEarlyFall.address, "early_fall_rows", live()[kEarlyFallRows],
                   0, timing.rows.count() + 2 * timing.shown_border - 1);
  }
  if (upcoming()[kShutterWidth] > timing.frame_rows && !state_.global_reset) {
    report(kExposureStretchesFrame, kShutterWidth.address,
           fmt::format("is {} rows, which stretches the frame from {}", upcoming()[kShutterWidth],
                       timing.frame_rows));
  }
  if (live().is_set(kRowCorrection) && !live().is_set(kReadDarkColumns)) {
    report(kValueOutOfRange, kRowCorrection.address,
           "has the row-wise correction on, but R0x22[8] is clear, so no dark columns are read for "
           "it");
  }
  if ((live()[kPixclkDelay] - 1 + timing.period) % (2 * timing.period) == 0) {
    report(kPixclkEdgeOnData, kPixclkDelay.address,
           fmt::format("has pixclk_delay {}, so the outputs change on PIXCLK's {} edge, which is "
                       "meant to capture them; the reset value is 1",
                       live()[kPixclkDelay], live().is_set(kInvertPixclk) ? "falling" : "rising"));
  }
  checks().frequency(kClockOutOfRange, "CLKIN", extclk().hertz(), kMinClkin, kMaxClkin);
  check_pll();
  checks().temperature(-30, 70);
  note_idle_settings(timing);
  note_assumptions(timing);
}

// The limits are in master clocks, and the registers in pixel clocks.
void Model::check_row(const Timing& timing) {
  const RowMinima min = row_minima(timing.columns.binned, timing.one_adc);
  const std::uint16_t blank = timing.horizontal_blank.address;
  checks().range(kBlankingBelowMinimum, blank, "", live()[timing.horizontal_blank],
                 ceil_divide(min.blank, timing.period), kNoLimit);
  checks().range(kBlankingBelowMinimum, blank, "the row time in pixel clocks", timing.row_time,
                 ceil_divide(min.row_time, timing.period), kNoLimit);
  const std::int64_t max_delay = timing.row_time * timing.period - min.pointer_operations;
  if (timing.shutter_delay > std::max<std::int64_t>(max_delay, 0)) {
    report(kShutterDelayTooLong, kShutterDelay.address,
           fmt::format("gives {} master clocks; the maximum for this row is {}, and beyond it the "
                       "real part may give no image",
                       timing.shutter_delay, std::max<std::int64_t>(max_delay, 0)));
  }
}

void Model::check_binning(const Timing& timing) {
  if (!timing.columns.binned) return;
  const auto check = [&](const Axis& axis, Bits start, Bits size) {
    if (axis.start % 4 != 0)
      report(kWindowAlignment, start.address,
             fmt::format("is {}; binning needs a multiple of 4", axis.start));
    // `skip` has binning's own factor of 2 in it.
    const int multiple = 2 * axis.zoom * axis.skip;
    if (axis.size % multiple != 0) {
      report(kWindowAlignment, size.address,
             fmt::format("is {}; binning with this zoom and skip needs a multiple of {}", axis.size,
                         multiple));
    }
  };
  check(timing.columns, kColumnStart, kColumnWidth);
  check(timing.rows, kRowStart, kRowWidth);
}

}  // namespace vsensor::mt9d011

// The data sheet's limits: those of one register at its write, the others as a frame begins.

#include <fmt/core.h>

#include <algorithm>

#include "models/mt9p031/model.h"
#include "models/mt9p031/test_pattern.h"

namespace vsensor::mt9p031 {

void Model::check_written(std::uint16_t address) {
  FamilyModel::check_written(address);
  const RegisterValues& values = pending();
  const int word = values.word(address);
  const auto within = [&](std::string_view what, int value, int min, int max) {
    checks().range(kValueOutOfRange, address, what, value, min, max);
  };
  switch (address) {
    case kRowStart.address:
      return within("", word, 0, 2004);
    case kColumnStart.address:
      checks().parity(address, 0, "the part rounds it down");
      return within("", word, 0, 2750);
    case kRowSize.address:
      return within("", word, 1, 2005);
    case kColumnSize.address:
      return within("", word, 1, 2751);
    case kDividePixelClock.address:
      return within("shift_pixel_clock", values.signed_value(kShiftPixelClock), -2, 2);
    case kRowSkip.address:
      return check_subsampling(kRowSkip, kRowBin, row_subsampling(values));
    case kColumnSkip.address:
      return check_subsampling(kColumnSkip, kColumnBin, column_subsampling(values));
    case kTestPatternMode.address:
      return within("test_pattern_mode", values[kTestPatternMode], 0, TestPattern::kColourBars);
    default:
      return;
  }
}

void Model::check_subsampling(Bits skip, Bits bin, Subsampling used) {
  const Subsampling asked{pending()[skip] + 1, pending()[bin] + 1};
  if (asked == used && asked.bin != 3) return;
  report(kValueOutOfRange, skip.address,
         fmt::format("asks for bin {}x with skip {}x; {}", asked.bin, asked.skip,
                     skip.address == kRowSkip.address
                         ? "the bin must be 1x, 2x or 4x, and the skip no smaller"
                         : "the skip must be 1x to 7x without binning, 2x, 4x or 6x with bin 2x, "
                           "and 4x with bin 4x"));
  checks().note_guess(fmt::format("what the part makes of 0x{:04X} in {}",
                                  pending().word(skip.address), address_label(skip.address)),
                      fmt::format("it uses bin {}x with skip {}x", used.bin, used.skip));
}

void Model::check_frame() {
  const Timing timing = timing_of(live());
  check_window_place(timing.window);
  check_bin_reach(timing.window);
  check_row_timing(timing);
  check_pixel_clock();
  check_test_pattern();
  FamilyModel::check_frame();
  checks().note_idle(live().is_set(kColumnSum) && !live().is_set(kColumnBin), kColumnSum,
                     "has column_sum set, which takes column binning in R0x23");
  checks().note_idle(live().is_set(kBulbExposure) && state().shutter == Shutter::ers_continuous,
                     kBulbExposure, "has bulb_exposure set, which takes snapshot mode in bit 8");
}

void Model::check_window_place(const Rect& window) {
  const bool reads_dark_rows = !live().is_set(kManualOffsets) || live().is_set(kShowDarkRows);
  const bool reads_dark_columns = live().is_set(kRowBlc) || live().is_set(kShowDarkColumns);
  const bool rereads_rows = reads_dark_rows && window.row < kMinRowStartForDarkRows;
  // The data sheet's full-array readout takes in the black pixels on purpose.
  const bool full_array = window.column == 0 && window.width == kWholeArray.width &&
                          window.row + window.height <= kFullArrayRows && !reads_dark_columns &&
                          !rereads_rows;
  if (!full_array) {
    check_window(kColumnStart.address, window.column, window.width, kRowStart.address, window.row,
                 window.height);
  }
  if (rereads_rows) {
    report(
        kWindowAdvice, kRowStart.address,
        fmt::format("is {}; under {} the window reads the calibration's dark rows again, and the "
                    "real part's data for them is invalid",
                    window.row, kMinRowStartForDarkRows));
  }

  const int row_bin = row_subsampling(live()).bin;
  const int column_bin = column_subsampling(live()).bin;
  const bool mirrored = live().is_set(kMirrorColumn);
  const StartRule rule = column_start_rule(column_bin, mirrored);
  if (window.row % (2 * row_bin) != 0) {
    report(kWindowAdvice, kRowStart.address,
           fmt::format("is {}; with bin {}x it should be a multiple of {}", window.row, row_bin,
                       2 * row_bin));
  }
  if (live()[kColumnStart] % rule.step != rule.phase) {
    report(kWindowAdvice, kColumnStart.address,
           fmt::format("is {}; with bin {}x{} it should be {}n{}, and the window starts at {}",
                       live()[kColumnStart], column_bin, mirrored ? " and column mirror" : "",
                       rule.step, mirrored ? fmt::format(" + {}", rule.phase) : "", window.column));
  }
  if (window.width % rule.step != 0) {
    report(kWindowAdvice, kColumnSize.address,
           fmt::format("gives a width of {}; with bin {}x it should be a multiple of {}",
                       window.width, column_bin, rule.step));
  }
}

// A bin takes in higher addresses, so it can reach black pixels from a window that is all lit.
void Model::check_bin_reach(const Rect& window) {
  const auto check = [&](Bits start, std::string_view what, const AxisMap& map, int dark,
                         int window_end, int lit_end) {
    const int last =
        *std::max_element(map.first.begin() + dark, map.first.end()) + (map.bin - 1) * map.bin_step;
    if (window_end > lit_end || last < lit_end) return;
    report(kWindowOutsideArray, start.address,
           fmt::format("makes bin {0}x take in {1} {2}, beyond the window; no {1} after {3} sees "
                       "light, so that edge of the picture is darker",
                       map.bin, what, last, lit_end - 1));
  };
  check(kColumnStart, "column", plan().columns, plan().info.columns_before,
        window.column + window.width, kActiveArea.column + kActiveArea.width);
  check(kRowStart, "row", plan().rows, plan().info.lines_above, window.row + window.height,
        kActiveArea.row + kActiveArea.height);
}

void Model::check_row_timing(const Timing& timing) {
  const int row_bin = row_subsampling(live()).bin;
  const int min_blank = min_horizontal_blank(row_bin, column_subsampling(live()).bin) - 1;
  // The reset value, 0, is the usual way to ask for the minimum.
  if (const int blank = live()[kHorizontalBlank]; blank != 0 && blank < min_blank) {
    report(kBlankingBelowMinimum, kHorizontalBlank.address,
           fmt::format("is {}; the minimum with this binning is {}, which the part uses instead",
                       blank, min_blank));
  }
  if (row_bin > 1) {
    checks().note_guess("FV's lead with row binning",
                        fmt::format("it is {} pixel clocks, as without", kFvLead));
  }
  if (state().shutter == Shutter::grr_bulb) return;
  const int delay = live()[kShutterDelay];
  if (const int max = max_shutter_delay(timing.shutter_rows); delay > max) {
    report(kShutterDelayTooLong, kShutterDelay.address,
           fmt::format("is {}; the maximum with this shutter width is {}, which the part uses "
                       "instead",
                       delay, max));
  } else if (!is_bulb(state().shutter) && timing.shutter_overhead >= timing.shutter_time()) {
    report(
        kShutterDelayTooLong, kShutterDelay.address,
        fmt::format("is {}, which takes {} pixel clocks from a shutter width of {} and leaves no "
                    "exposure",
                    delay, timing.shutter_overhead, timing.shutter_time()));
  }
}

void Model::check_pixel_clock() {
  if (live().is_set(kDividePixelClock)) {
    checks().frequency(kClockOutOfRange, "the divided PIXCLK", pixclk().hertz(),
                       kClockLimits.min_extclk, kClockLimits.max_pixclk, kDividePixelClock.address);
  }
  if (pll_in_use() && pll_output_divider() % 2 != 0) {
    report(kUnevenDutyCycle, kPllP1.address,
           fmt::format("makes P1 {}, which is odd, so the real part's clock is not 50:50 as the "
                       "model's is; the data sheet then asks for a slower clock, or for all clock "
                       "enable bits in R0x65",
                       pll_output_divider()));
  }
}

void Model::note_test_pattern_guess() {
  const std::string_view guess = TestPattern(live()).guess();
  if (!live().is_set(kEnableTestPattern) || guess.empty()) return;
  checks().note_guess(fmt::format("the values of test pattern {}", live()[kTestPatternMode]),
                      guess);
}

void Model::check_test_pattern() {
  if (!live().is_set(kEnableTestPattern)) return;
  note_test_pattern_guess();
  const auto has_gain = [&](std::uint16_t gain) { return live().is_set(digital_gain_of(gain)); };
  if (live().is_set(kRowBlc) || live().is_set(kRowBlackDefaultOffset) ||
      std::any_of(kGainRegisters.begin(), kGainRegisters.end(), has_gain)) {
    report(kTestPatternAltered, kEnableTestPattern.address,
           "turns on a test pattern, which the digital gain and offset then change; for its exact "
           "values clear R0x20[6] row_blc, R0x4B and the digital gains");
  }
  const int mode = live()[kTestPatternMode];
  if (mode == TestPattern::kHorizontalBars || mode == TestPattern::kVerticalBars) {
    if (live()[kTestBarWidth] % 2 != 0) return;
    report(kAssumedBehaviour, kTestBarWidth.address,
           fmt::format("is {}, and should be odd; the model uses it all the same, and 0 as 1",
                       live()[kTestBarWidth]));
  }
}

}  // namespace vsensor::mt9p031

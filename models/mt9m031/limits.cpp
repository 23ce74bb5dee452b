// The documents' limits: those of one register as it is written, the others at a frame start.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "base/units.h"
#include "models/mt9m031/model.h"
#include "models/mt9m031/pll.h"

namespace vsensor::mt9m031 {
namespace {

constexpr int kNoMaximum = 0x7FFF'FFFF;
// FLASH goes wrong when the exposure begins this many rows after the last one is read.
constexpr int kFlashBlindRows = 23;
constexpr double kMinLaneRate = 280e6;
constexpr double kMaxLaneRate = 700e6;

}  // namespace

void Model::check_register(std::uint16_t address, std::uint16_t before) {
  const auto check = [&](const DiagnosticKind& kind, Bits bits, std::string_view what, int min,
                         int max) {
    if (bits.address == address) checks().range(kind, address, what, pending()[bits], min, max);
  };
  check(kPllOutOfRange, kPllM, "M", kRangeOfM.min, kRangeOfM.max);
  check(kPllOutOfRange, kPllN, "N", kRangeOfN.min, kRangeOfN.max);
  check(kPllOutOfRange, kPllP1, "P1", kRangeOfP1.min, kRangeOfP1.max);
  check(kPllOutOfRange, kPllP2, "P2", kRangeOfP2.min, kRangeOfP2.max);
  check(kBlankingBelowMinimum, kLineLength, "", variant_.min_line_clocks, kNoMaximum);
  check(kValueOutOfRange, kColumnIncrement, "", 1, 1);
  check(kValueOutOfRange, kLineValidFormat, "the LINE_VALID format", 0, 2);
  check(kValueOutOfRange, kHispiTestMode, "the test mode", 0, 5);
  check(kValueOutOfRange, kAeMinRows, "", 1, kNoMaximum);

  const std::uint16_t word = pending().word(address);
  for (const Context& context : kContexts) {
    check(kValueOutOfRange, context.binning, "the binning mode", 0, 2);
    if (address == context.y_odd_inc.address && (word == 0 || (word & (word + 1)) != 0)) {
      report(kValueOutOfRange, address,
             fmt::format("is {}; it must be 1, 3, 7, 15, 31, 63 or 127", word));
    }
    if (state_.ae) check_overridden(context, address, before);
  }
  if (address == kResetRegister && kGroupedHold.of(word) != 0) {
    report(kValueOutOfRange, address,
           "sets bit 15, but this part has no grouped parameter hold: writes are not held back");
  }
  if (address == kDigitalTest && kDataSheetPllBypass.of(word & ~before) != 0) {
    report(kAssumedBehaviour, address,
           "sets bit 15, the advance data sheet's PLL bypass; the model follows the register "
           "reference, where the bypass is bit 14");
  }
  if (address == kTestPattern.address && !TestPatterns::is_mode(word)) {
    report(kValueOutOfRange, address,
           fmt::format("is {}, which selects no pattern; the patterns are 1, 2, 3 and 256", word));
  }
  if (address == kEmbeddedControl && kEmbeddedData.of(word ^ before) != 0 &&
      state_.run != Run::standby) {
    report(kWriteNeedsStandby, address, "changes bit 8 embedded_data outside standby");
  }
}

void Model::check_overridden(const Context& context, std::uint16_t address, std::uint16_t before) {
  const auto overridden = [&](std::string_view what, int bit) {
    report(kWriteOverridden, address,
           fmt::format("is written, but auto exposure sets the {}; clear R0x3100[{}] to set it by "
                       "hand",
                       what, bit));
  };
  const auto is_written = [&](Bits bits) { return bits.address == address; };
  if (is_written(context.coarse) || is_written(context.fine)) overridden("integration time", 0);
  if (live().is_set(kAeDrivesColumnGain) && is_written(context.column_gain) &&
      context.column_gain.of(before) != pending()[context.column_gain]) {
    overridden("column gain", 1);
  }
  if (live().is_set(kAeDrivesDigitalGain) &&
      (is_written(context.global_gain) ||
       std::any_of(context.gains.begin(), context.gains.end(), is_written))) {
    overridden("digital gain", 4);
  }
}

void Model::check_frame() {
  if (state_.limits_checked_for == extclk()) {
    // Auto exposure needs no write to change its exposure.
    if (state_.next_exposure.clocks > state_.exposure.clocks) check_stretch();
    return;
  }
  state_.limits_checked_for = extclk();
  check_clocks();
  checks().temperature(-30, 70);
  check_geometry();
  check_subsampling();
  check_exposure();
  check_stretch();
  check_test_pattern();
  check_embedded_rows();
  check_serial();
  if (state_.column_correction.stale()) {
    report(kColumnCorrectionStale, kReadMode,
           "or R0x30D4 has changed since the columns' offsets were measured, so they show as "
           "stripes; clear R0x30D4[15] and set it again");
  }
}

void Model::check_test_pattern() {
  if (!plan().info.test_pattern) return;
  std::vector<std::string> stages;
  if (!live().is_set(kBlackLevelOff)) stages.emplace_back("black level correction (R0x30EA[15])");
  if (live().is_set(kRowNoiseCorrection)) stages.emplace_back("row noise correction (R0x3044[10])");
  if (live().is_set(kColumnCorrectionEnable)) {
    stages.emplace_back("column correction (R0x30D4[15])");
  }
  if (live().is_set(kPedestal)) stages.emplace_back("the pedestal (R0x301E)");
  if (stages.empty()) return;
  report(kAssumedBehaviour, kTestPattern.address,
         "selects a pattern, which the model sends exactly; on silicon these are on and may alter "
         "it: " +
             join(stages, ", "));
}

void Model::check_clocks() {
  if (live().is_set(kPllBypass)) {
    checks().frequency(kClockOutOfRange, "EXTCLK, with the PLL bypassed,", extclk().hertz(),
                       kMinPixclk, kMaxPixclk);
    return;
  }
  checks().frequency(kClockOutOfRange, "EXTCLK", extclk().hertz(), kMinExtclk, kMaxExtclk);
  checks().frequency(kPllOutOfRange, "the VCO, EXTCLK x M / N,",
                     Pll::of(live()).vco_hertz(extclk()), kMinVco, kMaxVco, kPllM.address);
  checks().frequency(kClockOutOfRange, "PIXCLK, EXTCLK x M / (N x P1 x P2),", pixclk().hertz(),
                     kMinPixclk, kMaxPixclk, kPllM.address);
}

void Model::check_geometry() {
  const Context& context = context_of(live());
  const Readout& readout = *state_.readout;
  const Rect& window = readout.window;
  check_window(context.x_end.address, window.column + (readout.mirrored ? 1 : 0), window.width,
               context.y_end.address, window.row + (readout.flipped ? 1 : 0), window.height);
  for (const auto& [start, end] :
       {std::pair(context.x_start, context.x_end), std::pair(context.y_start, context.y_end)}) {
    if (live()[end] >= live()[start]) continue;
    report(kValueOutOfRange, end.address,
           fmt::format("is {}, before the window's start at {}; the model reads 2 pixels",
                       live()[end], live()[start]));
  }
  if (live()[kLineLength] >= variant_.min_line_clocks) {
    checks().range(kBlankingBelowMinimum, kLineLength.address, "horizontal blanking",
                   live()[kLineLength] - window.width, variant_.min_horizontal_blank(), kNoMaximum);
  }
  checks().range(kBlankingBelowMinimum, context.frame_length.address, "vertical blanking",
                 live()[context.frame_length] - readout.rows_read(), variant_.min_vertical_blank,
                 kNoMaximum);
  if (readout.line_clocks != live()[kLineLength] ||
      readout.frame_lines != live()[context.frame_length]) {
    report(kAssumedBehaviour, "fit",
           fmt::format("{} lines of {} pixels do not fit in {} rows of {} clocks; the model takes "
                       "{} rows of {}",
                       readout.lines(), readout.line_length(), live()[context.frame_length],
                       live()[kLineLength], readout.frame_lines, readout.line_clocks));
  }
}

void Model::check_subsampling() {
  const Context& context = context_of(live());
  const Readout& readout = *state_.readout;
  const bool binned = readout.column_binning.factor > 1;
  if (!is_mono() && live().is_set(kMonochrome) && (binned || readout.row_skip > 1)) {
    report(kColourModeMismatch, kDigitalTest,
           fmt::format("has bit 7 mono_chrome set on a colour part, so {}; clear it",
                       binned ? "binning mixes the colours" : "row skip loses a row of colours"));
  }
  if (!is_mono() && binned && !live().is_set(kTrueBayer)) {
    report(kColourModeMismatch, kDatapathSelect,
           "has bit 4 true_bayer clear; binning on a colour part needs it set");
  }
  if (is_mono() && binned && !live().is_set(kMonochrome)) {
    report(kColourModeMismatch, kDigitalTest,
           "has bit 7 mono_chrome clear on a monochrome part, so binning takes pixels that are two "
           "apart; set it");
  }
  if (!is_mono() && (readout.mirrored || readout.flipped) && !live().is_set(kTrueBayer)) {
    report(kAssumedBehaviour, kDatapathSelect,
           "has bit 4 true_bayer clear, which the developer guide asks to set for mirror and flip; "
           "the model keeps the Bayer order either way");
  }
  const auto check_multiple = [&](Bits end, std::string_view what, int count, Binning binning) {
    const int multiple = binning.factor * binning.step;
    if (binning.factor == 1 || count % multiple == 0) return;
    report(kWindowAlignment, end.address,
           fmt::format("gives {} {} to bin; that needs a multiple of {}", count, what, multiple));
  };
  check_multiple(context.x_end, "columns", readout.window.width, readout.column_binning);
  check_multiple(context.y_end, "rows", readout.rows_read(), readout.row_binning);
  if (readout.row_binning.factor > 1) {
    report(kAssumedBehaviour, kDigitalBinning,
           "bins rows, for which no document gives the LV pattern; the model sends a line in each "
           "row time, and silicon may leave gaps");
  }
}

void Model::check_exposure() {
  const Context& context = context_of(live());
  const Readout& readout = *state_.readout;
  const Exposure& exposure = state_.next_exposure;
  if (exposure.fine > 0) {
    checks().range(kValueOutOfRange, context.fine.address, "", exposure.fine, 0,
                   std::max(live()[kLineLength] - kFineIntegrationMargin, 0));
  }
  if (live().is_set(kFlashEnable) &&
      exposure.coarse == readout.frame_lines - readout.rows_read() - kFlashBlindRows) {
    report(kStrobeSuppressed, context.coarse.address,
           fmt::format("is {}, the frame length less the image rows and 23, at which FLASH goes "
                       "wrong on silicon; the model gives a clean pulse",
                       exposure.coarse));
  }
  if (!state_.ae) return;
  checks().range(kValueOutOfRange, kAeMaxRows.address, "", live()[kAeMaxRows], live()[kAeMinRows],
                 kNoMaximum);
  if (state_.frame->statistics->region_is_empty()) {
    report(kValueOutOfRange, kRoiColumn.address,
           "to R0x3146 give a region with no pixel of the window, so auto exposure stands still");
  }
}

void Model::check_stretch() {
  const Readout& readout = *state_.readout;
  const std::int64_t length = plan().raster.length;
  if (length == readout.frame_lines * readout.line_clocks) return;
  report(kExposureStretchesFrame, (state_.ae ? kAeMaxRows : context_of(live()).coarse).address,
         fmt::format("{} {} rows of exposure in a frame of {}, which stretches it to {}",
                     state_.ae ? "lets auto exposure choose" : "gives", state_.next_exposure.coarse,
                     readout.frame_lines, format_duration(duration_of(length))));
}

void Model::check_embedded_rows() {
  const Readout& readout = *state_.readout;
  if (readout.register_rows == 0) {
    if (!live().is_set(kEmbeddedStatistics)) return;
    report(kAssumedBehaviour, kEmbeddedControl,
           "asks for statistics rows without register rows; by the register reference they need "
           "bit 8 too, so none are sent");
    return;
  }
  report(kEmbeddedRows, kEmbeddedControl,
         fmt::format("adds {} embedded rows, so a picture of {} x {} is {} x {} on the pins; clear "
                     "bits 8 and 7 to drop them",
                     readout.register_rows + readout.statistics_rows, readout.picture_width(),
                     readout.picture_height(), readout.line_length(), readout.lines()));
  if (readout.line_length() < kEmbeddedDataWidth) {
    report(kAssumedBehaviour, "embedded width",
           fmt::format("embedded data needs lines of {} pixels; the model cuts it off after {}",
                       kEmbeddedDataWidth, readout.line_length()));
  }
}

void Model::check_serial() {
  if (live().is_set(kSerialiserOff)) return;
  const bool in_use = !live().is_set(kParallelEnable);
  const auto unsuitable = [&](std::string_view subject, const std::string& reason) {
    report(in_use ? kHispiSetup : kHispiLeftOn, subject,
           reason + (in_use ? "" : "; for the parallel port alone, set R0x301A[12]"));
  };
  if (const auto reason = why_lanes_rest()) {
    unsuitable("rest", "the lanes send nothing: " + *reason);
    return;
  }
  const double rate = pixclk().hertz() * serial_.timing().bits_per_cycle;
  if (rate < kMinLaneRate || rate > kMaxLaneRate) {
    unsuitable("rate", fmt::format("HiSPi runs at {:.2f} Mb/s a lane; its range is 280 to 700",
                                   rate / 1e6));
  }
  if (!serial_.line_fits(*state_.readout)) {
    unsuitable("row",
               "a HiSPi line and its sync codes do not fit in R0x300C line_length_pck, so "
               "each line is cut short by the next");
  }
  if (serial_.sends_test_signal()) {
    report(kHispiTestSignal, kHispiControl,
           fmt::format("selects test mode {}, so the lanes do not carry the frame's pixels",
                       live()[kHispiTestMode]));
  }
  if (live().is_set(kHispiThreeLanes)) {
    report(kAssumedBehaviour, kHispiControl,
           "selects three lanes, whose mapping is not public; the model assumes 12-bit words dealt "
           "out in turn, with idle words filling a line's last word time");
  }
}

}  // namespace vsensor::mt9m031

// The sheet's limits. One register's are checked at its write; those that span several, as a frame
// starts, so that a sequence's passing states give no warning.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/mt9v034/model.h"

namespace vsensor::mt9v034 {
namespace {

constexpr int kMaxFineShutter = 1774;
// Table 8: a shorter exposure needs R0x20[9] clear.
constexpr int kMinExposureForGlobalReset = 456;

}  // namespace

void Model::check_written(std::uint16_t address, std::uint16_t before) {
  const auto field = [&](Bits bits, std::string_view what, int min, int max,
                         const DiagnosticKind& kind = kValueOutOfRange) {
    if (bits.address == address) checks().range(kind, address, what, pending()[bits], min, max);
  };
  for (const Context* context : {&kA, &kB}) {
    field(context->width, "", 1, kResetWindow.width);
    field(context->height, "", 1, kResetWindow.height);
    field(context->vertical_blank, "", kMinVerticalBlank, 0xFFFF, kBlankingBelowMinimum);
    field(context->vertical_blank, "", 0, kMaxVerticalBlank);
    field(context->row_bin(), "the row bin field", 0, 2);
    field(context->column_bin(), "the column bin field", 0, 2);
    field(context->gain(), "the gain", kUnityGain, kMaxGain);
    for (const Bits coarse : context->coarse) field(coarse, "", 0, kMaxShutter);
    for (const Bits fine : context->fine) field(fine, "", 0, kMaxFineShutter);
  }
  field(kScanMode, "the scan mode", 0, 3);
  field(kDesiredBin, "", 1, 64);
  field(kAecLowPass, "", 0, 2);
  field(kAgcLowPass, "", 0, 2);
  field(kAgcMaxGain, "", kUnityGain, kMaxGain);
  field(kAecMinRows, "", 1, kMaxShutter);
  field(kAecMaxRows, "", 1, kMaxShutter);
  if (address == kBlackOffset.address) {
    checks().range(kValueOutOfRange, address, "", pending().signed_value(kBlackOffset), -127, 127);
  }
  if (address == kOperatingMode.address && pending()[kOperatingMode] == 2) {
    report(kValueOutOfRange, address,
           "has the mode 2, which does not exist; the model takes it for 3, snapshot mode");
  }
  state_.written.set(address);
  if (before != pending().word(address)) state_.changed.set(address);
}

// A driver may write these before it turns the loop off, so they wait for the frame.
void Model::check_overridden() {
  const Context& context = context_of(live());
  const std::bitset<256> changed = std::exchange(state_.changed, {});
  const auto check = [&](Bits setting, bool automatic, std::string_view loop, Bits control,
                         std::string_view action) {
    if (!automatic || !changed[setting.address]) return;
    report(kWriteOverridden, setting.address,
           fmt::format("is not used while {} is on; {} {}[{}]", loop, action,
                       address_label(control.address), control.low));
  };
  const auto stays = [&](Bits bit, int value) {
    return live()[bit] == value && pending()[bit] == value;
  };
  check(context.shutter(), stays(context.aec(), 1), "auto exposure", context.aec(), "clear");
  check(context.gain(), stays(context.agc(), 1), "auto gain", context.agc(), "clear");
  check(kBlackOffset, stays(kManualBlack, 0), "black level calibration", kManualBlack, "set");
}

void Model::check_geometry() {
  const Context& context = context_of(live());
  const Timing& timing = *state_.timing;
  const Rect& window = timing.window;
  const int blank = live()[context.horizontal_blank];
  const std::uint16_t blank_address = context.horizontal_blank.address;
  check_window(context.column_start.address, window.column + (timing.column_flip ? 1 : 0),
               window.width, context.row_start.address, window.row + (timing.row_flip ? 1 : 0),
               window.height);
  checks().range(kBlankingBelowMinimum, blank_address,
                 timing.column_bin > 1 ? "with this column binning, the blanking" : "", blank,
                 min_horizontal_blank(timing.column_bin), 0xFFFF);
  checks().range(kBlankingBelowMinimum, blank_address, "with the window's width, the row",
                 live()[context.width] + blank, kMinRow, 0xFFFF);
  const auto check_multiple = [&](Bits size, int factor) {
    if (live()[size] % factor == 0) return;
    report(kWindowAlignment, size.address,
           fmt::format("is {}, which binning or interlacing cannot divide by {}; the model rounds "
                       "down",
                       live()[size], factor));
  };
  check_multiple(context.width, timing.column_bin);
  check_multiple(context.height, timing.row_bin * (timing.interlaced ? 2 : 1));
  if (timing.fields == 2) {
    checks().range(kBlankingBelowMinimum, context.vertical_blank.address,
                   "less R0xBF interlace_field_blank, the blanking",
                   live()[context.vertical_blank] - live()[kFieldBlank], kMinVerticalBlank, 0xFFFF);
  }
  if (timing.interlaced && timing.row_bin * timing.column_bin > 1) {
    report(kValueOutOfRange, context.read_mode,
           "turns binning on, which the sheet does not allow with interlaced readout");
  }
}

void Model::check_exposure() {
  const Context& context = context_of(live());
  const Timing& timing = *state_.timing;
  for (const Bits fine : context.fine) {
    checks().range(kValueOutOfRange, fine.address, "with this row time, the width",
                   upcoming()[fine], 0, timing.row);
  }
  const bool automatic = AutoExposure::sets_rows(live());
  if (automatic) {
    checks().range(kValueOutOfRange, kAecMinRows.address, "under R0xAD aec_max_exposure, the limit",
                   live()[kAecMinRows], 0, live()[kAecMaxRows]);
  }
  const Exposure& next = state_.next_exposure;
  if (state_.mode != OperatingMode::slave && next.rows == 0 &&
      next.length < kMinExposureForGlobalReset && live().is_set(kGlobalPixelReset)) {
    report(kValueOutOfRange, kGlobalPixelReset.address,
           "has bit 9 set; for an exposure of 0 rows and under 456 SYSCLK periods the sheet asks "
           "for 0x01C7");
  }
  if (timing.simultaneous && state_.length > timing.readout_time()) {
    report(kExposureStretchesFrame, automatic ? kAecMaxRows.address : context.shutter().address,
           fmt::format("{} {} rows, and the frame has room for {}, so the {} sets the frame rate",
                       automatic ? "lets auto exposure take" : "gives", next.rows,
                       timing.frame_rows - kShutterOverheadRows, automatic ? "light" : "exposure"));
  }
}

void Model::check_pixel_path() {
  const Context& context = context_of(live());
  const Timing& timing = *state_.timing;
  checks().range(kValueOutOfRange, context.adc_mode().address, "the ADC's mode",
                 live()[context.adc_mode()], 2, kCompanded);
  if (!live().is_set(kManualBlack)) {
    // Twice a step, at the sheet's two units of offset for a code.
    checks().range(kValueOutOfRange, kDarkLow.address,
                   "with R0x4C's step, the thresholds' distance",
                   live()[kDarkHigh] - live()[kDarkLow], live()[kBlackStep], 0xFF);
  }
  const std::array<int, kTiles>& gains = state_.tiles->gain;
  const auto weakest =
      static_cast<int>(std::min_element(gains.begin(), gains.end()) - gains.begin());
  checks().range(kValueOutOfRange, tile_weight(weakest).address, "the digital gain field",
                 gains[weakest], 1, 15);
  if (is_mono()) return;
  if (timing.row_bin * timing.column_bin > 1) {
    report(kColourLimitation, context.read_mode,
           "turns binning on, which joins direct neighbours and so mixes the colours");
  }
  if (timing.interlaced) {
    report(kColourLimitation, kScanMode.address,
           "interlaces the readout, so one field has no red pixels and the other no blue ones");
  }
}

void Model::check_frame() {
  checks().frequency(kClockOutOfRange, "SYSCLK", extclk().hertz(), kMinSysclk, kMaxSysclk);
  check_exposure();
  checks().temperature(-30, 70);
  check_geometry();
  check_pixel_path();
  check_overridden();
  note_idle_settings();
  note_not_modelled();
  note_guessed_timing();
  note_guessed_pixels();
}

}  // namespace vsensor::mt9v034

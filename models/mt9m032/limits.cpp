// The data sheet's limits: those of one register at its write, the others as a frame begins.

#include <fmt/core.h>

#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {
namespace {

constexpr int kLastDarkColumnSampleStart = 72;

}  // namespace

void Model::check_written(std::uint16_t address) {
  FamilyModel::check_written(address);
  const RegisterValues& values = pending();
  const int word = values.word(address);
  switch (address) {
    case kColumnStart.address:
      return checks().parity(address, 0, "the Bayer order changes");
    case kHorizontalBlank.address:
      // The reset value, 0, is the usual way to ask for the minimum.
      if (word != 0) check_blank(address, kMinHorizontalBlank);
      return;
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
      return checks().range(kValueOutOfRange, address, "power_down_mode", values[kPowerDownMode], 0,
                            1);
    default:
      return;
  }
}

void Model::check_frame() {
  const Timing timing = timing_of(live());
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
  if (!live().is_set(kDoutEnable)) {
    report(kDoutDisabled, kDoutEnable.address,
           "turns PIXCLK on but leaves DOUT at 0; set bit 12 too");
  } else if (powered_down_) {
    report(kBlankFramesInStandby, kPowerDownMode.address,
           "holds the part in standby B, where FV and LV run on with no picture; clear bits 13:12");
  }
  FamilyModel::check_frame();
  checks().note_idle(live().is_set(kOutputBadFrames) && !live().is_set(kMaintainFrameRate),
                     kOutputBadFrames,
                     "has output_bad_frames set, which takes maintain_frame_rate");
  note_assumptions();
}

void Model::note_assumptions() {
  if (!live().is_set(kParallel)) {
    report(kAssumedBehaviour, kParallel.address,
           "has bit 12 clear, as for serial output, and the model drives the parallel pins all the "
           "same; the data sheet's parallel set-ups write 0x111E or 0x101E");
  }
  if (live().is_set(kShowDarkColumns) || live().is_set(kShowDarkRows)) {
    report(kAssumedBehaviour, kShowDarkRows.address,
           "shows dark pixels, and the data sheet gives no count; the model has 80 columns and 8 "
           "rows");
  }
}

}  // namespace vsensor::mt9m032

// The limits that all parts have: those of one register at its write, the others as a frame begins.

#include <fmt/core.h>

#include <utility>

#include "models/grr_family/model.h"

namespace vsensor::grr_family {
namespace {

constexpr int kMaxDigitalGain = 120;

}  // namespace

void FamilyModel::check_written(std::uint16_t address) {
  const RegisterValues& values = pending();
  const int word = values.word(address);
  switch (address) {
    case kRowStart.address:
      return checks().parity(address, 0, fmt::format("the part uses {}", word - 1));
    case kRowSize.address:
    case kColumnSize.address:
      return checks().parity(address, 1, fmt::format("the part uses {}", word + 1));
    case kVerticalBlank.address:
      return check_blank(address, kMinVerticalBlank);
    case kDividePixelClock.address:
      return checks().divider(kDividePixelClock);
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

void FamilyModel::check_blank(std::uint16_t address, int min) {
  const int word = pending().word(address);
  if (word >= min) return;
  report(kBlankingBelowMinimum, address,
         fmt::format("is {}; the minimum is {}, which the part uses instead", word, min));
}

void FamilyModel::check_gain(std::uint16_t address) {
  checks().range(kValueOutOfRange, address, "digital_gain", pending()[digital_gain_of(address)], 0,
                 kMaxDigitalGain);
  const int steps = pending()[analog_gain_of(address)] << pending()[double_gain_of(address)];
  if (steps >= traits_.unity_gain) return;
  report(kValueOutOfRange, address,
         fmt::format("gives an analog gain of {}; the minimum is 1, which is {} in analog_gain",
                     static_cast<double>(steps) / traits_.unity_gain, traits_.unity_gain));
}

void FamilyModel::check_frame() {
  const Timing timing = traits_.timing_of(live());
  if (state_.shutter == Shutter::ers_continuous &&
      traits_.timing_of(upcoming()).shutter_rows >= timing.frame_rows()) {
    const std::int64_t rows = traits_.timing_of(upcoming()).shutter_rows;
    report(kExposureStretchesFrame, kShutterWidthLower.address,
           fmt::format(
               "gives a shutter width of {} rows, which stretches the frame from {} rows to {}",
               rows, timing.frame_rows(), rows + 1));
  }
  check_clocks();
  check_calibration();
  checks().temperature(-30, 70);
  note_idle_settings();
}

void FamilyModel::check_calibration() {
  const auto written = std::exchange(state_.offset_written, std::nullopt);
  if (live().is_set(kManualOffsets)) return;
  if (written && !pending().is_set(kManualOffsets)) {
    report(kWriteOverridden, *written,
           "was written, but the black level calibration chooses the offsets; set R0x62[0] "
           "manual_blc to use the value");
  }
  check_thresholds(checks(), live(), 0);
}

}  // namespace vsensor::grr_family

// Gains, offsets and the black level loop.

#include <algorithm>
#include <utility>

#include "models/grr_family/model.h"

namespace vsensor::grr_family {
namespace {

// The data sheet says 4 to 8. With 4, the reset offset of 32 is the middle of the reset target.
constexpr int kCodesPerOffset = 4;
constexpr int kDefaultDarkLevel = kResetOffset * kCodesPerOffset;
constexpr int kCodesPerThreshold = 4;
// Assumed: what a sample takes in, and a bound on a frame's work.
constexpr int kPixelsPerSample = 256;
constexpr int kMaxSamplesPerFrame = 32;

}  // namespace

int FamilyModel::offset_in_use(int channel) const {
  if (!live().is_set(kManualOffsets)) return state_.black_level.offsets()[channel];
  const BlackLevelSettings locks = threshold_settings(live(), kCodesPerThreshold);
  if (channel == kGreen2 && locks.lock_greens) channel = kGreen1;
  if (channel == kBlue && locks.lock_red_blue) channel = kRed;
  return std::max(live().signed_value(offset_of(kOffsetRegisters[channel])), -255);
}

SignalChain FamilyModel::signal_chain() const {
  SignalChain chain = gain_chain(live(), traits_.unity_gain, kDefaultDarkLevel);
  chain.row_correction = live().is_set(kRowBlc);
  chain.pedestal = chain.row_correction
                       ? live()[kRowBlackTarget]
                       : live().signed_value(kRowBlackDefaultOffset) + kDefaultDarkLevel;
  for (int channel = 0; channel < 4; ++channel) {
    const int offset = live().is_set(kDisableOffsets) ? 0 : offset_in_use(channel);
    chain.analog_offset[channel] = static_cast<float>(kCodesPerOffset * offset);
  }
  return chain;
}

// The digital offset goes to the active columns alone, so dark ones show the ADC's own level.
RowData::Painter FamilyModel::paint_pixels(RowRequest request) const {
  RowData::Painter corrected = painter_of(request);
  const int dark = plan().info.columns_before;
  if (dark == 0) return corrected;
  request.chain.row_correction = false;
  request.chain.pedestal = kDefaultDarkLevel;
  return [plain = painter_of(std::move(request)), corrected = std::move(corrected),
          dark](std::uint16_t* dout) {
    std::array<std::uint16_t, kMaxDarkColumns> kept{};
    plain(dout);
    std::copy_n(dout, dark, kept.begin());
    corrected(dout);
    std::copy_n(kept.begin(), dark, dout);
  };
}

BlackLevelSettings FamilyModel::calibration_settings() const {
  BlackLevelSettings settings = threshold_settings(live(), kCodesPerThreshold);
  settings.codes_per_step = static_cast<float>(1 << live()[kBlcStepSize]);
  settings.averaging_shift = live().is_set(kBlcSampleSize) ? 5 : 0;
  settings.max_step = live()[kBlcMaxAdjust];
  settings.damping = live().signed_value(kBlcDamping);
  if (!live().is_set(kDisableFastSample)) {
    settings.fast_steps = true;
    const std::int64_t sample_clocks = 2 * live()[kBlcSettlingTime] + kPixelsPerSample;
    settings.samples_per_frame = static_cast<int>(std::min<std::int64_t>(
        kDarkRows * plan().raster.line_clocks / sample_clocks, kMaxSamplesPerFrame));
  }
  return settings;
}

void FamilyModel::calibrate() {
  BlackLevelLoop& loop = state_.black_level;
  // The data sheets want black on target within the dark rows, after a change of gain too.
  const PerChannel& gains = plan().info.analog_gain;
  const bool gain_changed = std::exchange(state_.calibrated_gains, gains) != gains;
  if (std::exchange(state_.recalculate, false) || gain_changed) loop.recalculate();
  if (live().is_set(kManualOffsets)) {
    // The loop goes on from these when it is given control again.
    loop.set_offsets({offset_in_use(0), offset_in_use(1), offset_in_use(2), offset_in_use(3)});
    return;
  }
  if (live().is_set(kDisableOffsets) || !analog_on()) return;
  loop.run(calibration_settings(), dark_row_measure(kPixelsPerSample, kCodesPerOffset));
}

}  // namespace vsensor::grr_family

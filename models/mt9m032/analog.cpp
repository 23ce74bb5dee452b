// Gains, offsets and the black level loop.

#include <algorithm>
#include <utility>

#include "models/mt9m032/model.h"

namespace vsensor::mt9m032 {
namespace {

// The data sheet says 4 to 8. With 4, the reset offset of 32 is the middle of the reset target.
constexpr int kCodesPerOffset = 4;
constexpr int kUsualDarkLevel = kResetOffset * kCodesPerOffset;
constexpr int kCodesPerThreshold = 4;
// Assumed: what a sample takes in, and a bound on a frame's work.
constexpr int kPixelsPerSample = 256;
constexpr int kMostSamplesPerFrame = 32;

}  // namespace

int Model::offset_in_use(int channel) const {
  if (!live().is_set(kManualBlc)) return state_.black_level.offsets()[channel];
  return std::max(live().signed_value(offset_of(kOffsetRegisters[channel])), -255);
}

SignalChain Model::signal_chain() const {
  SignalChain chain;
  chain.row_correction = live().is_set(kRowBlc);
  chain.row_correction_start = live()[kDarkColumnSampleStart];
  chain.pedestal = chain.row_correction
                       ? live()[kRowBlackTarget]
                       : live().signed_value(kRowBlackDefaultOffset) + kUsualDarkLevel;
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint16_t gain = kGainRegisters[channel];
    const int sixteenths = (1 + live()[multiplier_of(gain)]) * live()[analog_gain_of(gain)];
    chain.analog_gain[channel] = static_cast<float>(sixteenths) / 16;
    chain.digital_gain[channel] = 1 + static_cast<float>(live()[digital_gain_of(gain)]) / 8;
    // Without row correction, DOUT = digital gain x ADC + R0x4B.
    chain.black[channel] = kUsualDarkLevel / chain.digital_gain[channel];
    const int offset = live().is_set(kDisableCalibration) ? 0 : offset_in_use(channel);
    chain.analog_offset[channel] = static_cast<float>(kCodesPerOffset * offset);
  }
  return chain;
}

BlackLevelSettings Model::calibration_settings(const SignalChain& chain) const {
  const auto codes = [&](Bits bits) {
    return static_cast<float>(kCodesPerThreshold * live()[bits]);
  };
  const auto locked = [&](Bits lock, Channel a, Channel b) {
    return live().is_set(lock) && chain.analog_gain[a] == chain.analog_gain[b];
  };
  BlackLevelSettings settings;
  settings.target_low = codes(kBlcLowTarget);
  settings.target_high = codes(kBlcHighTarget);
  settings.coarse_low = codes(kBlcLowDelta);
  settings.coarse_high = codes(kBlcHighDelta);
  settings.codes_per_step = static_cast<float>(1 << live()[kBlcStepSize]);
  settings.averaging_shift = live().is_set(kBlcSampleSize) ? 5 : 0;
  settings.binary_search = !live().is_set(kDisableBinarySearch);
  settings.largest_step = live()[kBlcMaxAdjust];
  settings.damping = live().signed_value(kBlcDamping);
  settings.lock_greens = locked(kLockGreens, kGreen1, kGreen2);
  settings.lock_red_blue = locked(kLockRedBlue, kRed, kBlue);
  if (!live().is_set(kDisableFastSample)) {
    const std::int64_t sample_clocks = 2 * live()[kBlcSettlingTime] + kPixelsPerSample;
    settings.samples_per_frame = static_cast<int>(std::min<std::int64_t>(
        kDarkRows * plan().raster.line_clocks / sample_clocks, kMostSamplesPerFrame));
  }
  return settings;
}

void Model::calibrate() {
  BlackLevelLoop& loop = state_.black_level;
  if (std::exchange(state_.recalculate, false)) loop.recalculate();
  if (live().is_set(kManualBlc)) {
    // The loop goes on from these when it is given control again.
    loop.set_offsets({offset_in_use(0), offset_in_use(1), offset_in_use(2), offset_in_use(3)});
    return;
  }
  if (live().is_set(kDisableCalibration) || state_.powered_down) return;
  RowRequest dark = row_request(0);
  loop.run(calibration_settings(dark.chain), [&](const BlackLevelLoop::Offsets& tried, int draw) {
    for (int channel = 0; channel < 4; ++channel) {
      dark.chain.analog_offset[channel] = static_cast<float>(kCodesPerOffset * tried[channel]);
    }
    return pixels().dark_level(dark, kPixelsPerSample, draw);
  });
}

}  // namespace vsensor::mt9m032

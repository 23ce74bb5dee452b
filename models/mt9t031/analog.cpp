// Gains, offsets and the black level loop.

#include "models/mt9t031/model.h"

namespace vsensor::mt9t031 {
namespace {

// Assumed, as the sheets give no figures. Ten samples let a binary search end within one frame.
constexpr int kFastSamplesPerFrame = 10;
constexpr int kPixelsPerSample = 1024;
constexpr int kAveragingShift = 2;
// The middle of the reset target, which R0x4B's reset value lifts to the reset black level.
constexpr int kUsualDarkLevel = 32;

bool same_analog_gain(const SignalChain& chain, Channel a, Channel b) {
  return chain.analog_gain[a] == chain.analog_gain[b];
}

}  // namespace

SignalChain Model::signal_chain() const {
  SignalChain chain;
  chain.row_correction = live().is_set(kNoiseSuppression);
  chain.pedestal = chain.row_correction
                       ? live()[kBlackLevel]
                       : live().signed_value(kRowBlackDefaultOffset) + kUsualDarkLevel;
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint16_t gain = kGainRegisters[channel];
    chain.analog_gain[channel] =
        static_cast<float>((live()[double_gain_of(gain)] + 1) * live()[analog_gain_of(gain)]) / 8;
    chain.digital_gain[channel] = 1 + static_cast<float>(live()[digital_gain_of(gain)]) / 8;
    // Cancels what `pedestal` has beyond R0x4B, so DOUT = digital gain x ADC + R0x4B.
    chain.black[channel] = kUsualDarkLevel / chain.digital_gain[channel];
    if (!live().is_set(kDisableOffsets)) {
      chain.analog_offset[channel] =
          static_cast<float>(live().signed_value(offset_of(kOffsetRegisters[channel])));
    }
  }
  return chain;
}

void Model::calibrate() {
  if (live().is_set(kManualOffsets) || live().is_set(kDisableOffsets)) return;
  RowRequest dark = row_request(0);
  BlackLevelSettings settings;
  settings.target_low = static_cast<float>(live()[kLowTarget]);
  settings.target_high = static_cast<float>(live()[kHighTarget]);
  settings.coarse_low = static_cast<float>(live()[kLowCoarseThreshold]);
  settings.coarse_high = static_cast<float>(live()[kHighCoarseThreshold]);
  settings.averaging_shift = kAveragingShift;
  settings.samples_per_frame = live().is_set(kDisableFastSample) ? 1 : kFastSamplesPerFrame;
  settings.binary_search = !live().is_set(kDisableBinarySearch);
  settings.lock_greens =
      live().is_set(kLockGreens) && same_analog_gain(dark.chain, kGreen1, kGreen2);
  settings.lock_red_blue = live().is_set(kLockRedBlue) && same_analog_gain(dark.chain, kRed, kBlue);

  // The registers are the loop's state, so it goes on from offsets that were set by hand.
  BlackLevelLoop::Offsets offsets{};
  for (int channel = 0; channel < 4; ++channel) {
    offsets[channel] = live().signed_value(offset_of(kOffsetRegisters[channel]));
  }
  black_level_.set_offsets(offsets);
  black_level_.run(settings, [&](const BlackLevelLoop::Offsets& tried, int draw) {
    std::copy(tried.begin(), tried.end(), dark.chain.analog_offset.begin());
    return pixels().dark_level(dark, kPixelsPerSample, draw);
  });
  for (int channel = 0; channel < 4; ++channel) {
    registers().force(offset_of(kOffsetRegisters[channel]), black_level_.offsets()[channel]);
  }
}

}  // namespace vsensor::mt9t031

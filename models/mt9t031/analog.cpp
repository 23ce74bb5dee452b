// Gains, offsets and the black level loop.

#include "models/mt9t031/model.h"

namespace vsensor::mt9t031 {
namespace {

// Assumed, as the sheets give no figures. Ten samples let a binary search end within one frame.
constexpr int kFastSamplesPerFrame = 10;
constexpr int kPixelsPerSample = 1024;
constexpr int kAveragingShift = 2;
// The middle of the reset target, which R0x4B's reset value lifts to the reset black level.
constexpr int kDefaultDarkLevel = 32;

}  // namespace

SignalChain Model::signal_chain() const {
  SignalChain chain = gain_chain(live(), 8, kDefaultDarkLevel);
  chain.row_correction = live().is_set(kNoiseSuppression);
  chain.pedestal = chain.row_correction
                       ? live()[kBlackLevel]
                       : live().signed_value(kRowBlackDefaultOffset) + kDefaultDarkLevel;
  if (live().is_set(kDisableOffsets)) return chain;
  for (int channel = 0; channel < 4; ++channel) {
    chain.analog_offset[channel] =
        static_cast<float>(live().signed_value(offset_of(kOffsetRegisters[channel])));
  }
  return chain;
}

void Model::calibrate() {
  if (live().is_set(kManualOffsets) || live().is_set(kDisableOffsets)) return;
  BlackLevelSettings settings = threshold_settings(live(), 1);
  settings.averaging_shift = kAveragingShift;
  settings.samples_per_frame = live().is_set(kDisableFastSample) ? 1 : kFastSamplesPerFrame;

  // The registers are the loop's state, so it goes on from offsets that were set by hand.
  BlackLevelLoop::Offsets offsets{};
  for (int channel = 0; channel < 4; ++channel) {
    offsets[channel] = live().signed_value(offset_of(kOffsetRegisters[channel]));
  }
  black_level_.set_offsets(offsets);
  black_level_.run(settings, dark_row_measure(kPixelsPerSample, 1));
  for (int channel = 0; channel < 4; ++channel) {
    registers().force(offset_of(kOffsetRegisters[channel]), black_level_.offsets()[channel]);
  }
}

}  // namespace vsensor::mt9t031

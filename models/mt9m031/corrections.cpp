#include "models/mt9m031/corrections.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/mt9m031/timing.h"

namespace vsensor::mt9m031 {
namespace {

// No document gives the loop's constants. With black at the reset pedestal, the ADC's full scale
// is DOUT's.
constexpr float kBlackTarget = kResetPedestal;
constexpr int kDarkPixelsPerColour = 12 * kMt9m031.reset_window.width / 4;

constexpr BlackLevelSettings kLoopSettings = [] {
  BlackLevelSettings settings;
  settings.target_low = kBlackTarget - 1;
  settings.target_high = kBlackTarget + 1;
  settings.coarse_low = settings.target_low;
  settings.coarse_high = settings.target_high;
  settings.averaging_shift = 1;
  settings.max_step = 8;
  settings.samples_per_frame = 10;
  return settings;
}();

void set_offsets(const BlackLevelLoop::Offsets& offsets, SignalChain& chain) {
  for (int channel = 0; channel < 4; ++channel) {
    chain.analog_offset[channel] = kBlackTarget + static_cast<float>(offsets[channel]);
  }
}

}  // namespace

void BlackLevel::apply(bool enabled, SignalChain& chain) const {
  set_offsets(enabled ? loop_.offsets() : BlackLevelLoop::Offsets{}, chain);
  chain.black.fill(kBlackTarget);
}

void BlackLevel::calibrate(const Imager& imager, RowRequest dark) {
  // Only the first frame searches. Afterwards the loop moves a step a frame, however far out it is.
  BlackLevelSettings settings = kLoopSettings;
  if (std::exchange(searched_, true)) {
    settings.coarse_low = 0;
    settings.coarse_high = kFullScale;
  }
  loop_.run(settings, [&](const BlackLevelLoop::Offsets& offsets, int draw) {
    set_offsets(offsets, dark.chain);
    return imager.dark_level(dark, kDarkPixelsPerColour, draw);
  });
}

int dark_current(const Imager& imager, RowRequest dark) {
  const float exposed = imager.dark_level(dark, kDarkPixelsPerColour, 0)[kGreen1];
  dark.exposure_start = dark.exposure_end;
  const float unexposed = imager.dark_level(dark, kDarkPixelsPerColour, 0)[kGreen1];
  return std::max(static_cast<int>(std::lround(exposed - unexposed)), 0);
}

void ColumnCorrection::begin_frame(const RegisterValues& values) {
  const int setup = values[kFlip] << 16 | values[kMirror] << 15 | values[kColumnCorrectionSetup];
  const bool enabled = values.is_set(kColumnCorrectionEnable);
  const bool first = !measured_for_;
  const bool changed = !first && setup != *measured_for_;
  const bool measures = std::exchange(retriggered_, false) || first;
  if (measures) measured_for_ = setup;
  stale_ = enabled && changed && !measures;
  frames_ = !enabled || changed ? 0 : std::min(frames_ + 1, kFramesToSettle);
}

}  // namespace vsensor::mt9m031

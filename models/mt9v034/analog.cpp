// Knees, gain, the ADC and the black level loop.

#include "models/mt9v034/analog.h"

#include <algorithm>
#include <cmath>

namespace vsensor::mt9v034 {
namespace {

constexpr int kMaxOffset = 127;
// The pixel model's dark offset at unity gain, which R0x48 = 0 lifts to kBlack.
constexpr float kDieOffset = 3;

// Figure 24, with the 12-bit code as four times the linear one. Each line is lowered by what makes
// rounding drop the bits that the chart drops.
constexpr Knees kCompanding{{{{4, 0}, {2, 127.75F}, {1, 255.625F}, {0.5F, 511.5625F}}}, 4};

// Relative to the reset value, 1.4 V.
float adc_scale(const RegisterValues& values) {
  const int setting = values[kAdcReference];
  return 14.0F / static_cast<float>(setting == 7 ? 21 : 10 + setting);
}

}  // namespace

// A pixel is held at or under a level until each knee, and gathers freely in the time that is left.
Exposure::Exposure(const RegisterValues& values, int whole_rows, Sysclks row_time, Sysclks total)
    : rows(whole_rows), row(row_time), length(std::max<Sysclks>(total, 1)) {
  const Context& context = context_of(values);
  const bool single = values.is_set(context.single_knee());
  std::array<Sysclks, 2> left{};
  if (values.is_set(context.automatic_knees())) {
    left[1] = single ? 0 : length >> values[context.t3_shift()];
    left[0] = std::min(left[1] + (length >> values[context.t2_shift()]), length);
  } else {
    for (int knee = 0; knee < 2; ++knee) {
      const Sysclks point = values[context.coarse[knee]] * row + values[context.fine[knee]];
      left[knee] = std::max<Sysclks>(length - point, 0);
    }
    left[1] = single ? 0 : std::min(left[1], left[0]);
  }
  const auto level = [&](int step) {
    return static_cast<float>(64 - values[context.voltage(step)]) /
           static_cast<float>(64 - values[context.voltage(3)]);
  };
  const auto share = [&](Sysclks time) { return static_cast<float>(1.0 * time / length); };
  knees = {{{{1, 0},
             {share(left[0]), level(0)},
             {share(left[1]), level(single ? 2 : 1)},
             {0, level(2)}}},
           single ? 3 : 4};
}

SignalChain analog_chain(const RegisterValues& values, const Exposure& exposure, int gain,
                         int offset) {
  const Context& context = context_of(values);
  const bool companded = values[context.adc_mode()] == kCompanded;
  const bool attenuated = values.is_set(context.attenuate()) && !values.is_set(context.agc());
  const float amplifier =
      static_cast<float>(effective_gain(gain)) / kUnityGain * (attenuated ? 0.75F : 1);
  SignalChain chain;
  chain.analog_gain.fill(amplifier * adc_scale(values));
  // Equations 19 and 20, at a code for each millivolt.
  const float correction = static_cast<float>(offset) * 0.25F * (amplifier + 1) * adc_scale(values);
  chain.analog_offset.fill((companded ? kBlack / 4 : kBlack) - kDieOffset + correction);
  if (values.is_set(context.hdr())) chain.pixel_response = exposure.knees;
  if (companded) chain.adc_response = kCompanding;
  chain.defect_correction = values.is_set(kDefectCorrection);
  chain.row_correction = false;
  chain.black.fill(kBlack);
  chain.pedestal = kBlack;
  return chain;
}

void BlackLevel::calibrate(const RegisterValues& values, float measured, float codes_per_unit) {
  const float before = average_.value_or(measured);
  average_ = before + std::ldexp(measured - before, -values[kDarkFilter]);
  if (values.is_set(kManualBlack)) return;
  const long level = std::lround(*average_);
  const int direction = level < values[kDarkLow] ? 1 : level > values[kDarkHigh] ? -1 : 0;
  const int moved =
      std::clamp(offset_ + direction * values[kBlackStep], -kMaxOffset, kMaxOffset) - offset_;
  offset_ += moved;
  // The filter would otherwise ask for the same step for many frames, and the loop would swing.
  *average_ += static_cast<float>(moved) * codes_per_unit;
}

}  // namespace vsensor::mt9v034

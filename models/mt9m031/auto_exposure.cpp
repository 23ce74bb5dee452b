#include "models/mt9m031/auto_exposure.h"

#include <algorithm>
#include <cmath>

#include "models/mt9m031/timing.h"

namespace vsensor::mt9m031 {
namespace {

constexpr int kMaxColumnGain = 3;
constexpr int kMaxDigitalGain = 0xFF;

int within_row_limits(const RegisterValues& values, double rows) {
  const double limited = std::min<double>(rows, values[kAeMaxRows]);
  return std::max({static_cast<int>(std::lround(limited)), values[kAeMinRows], 1});
}

// How many times brighter the next measured frame should be.
double exposure_ratio(const RegisterValues& values, int mean) {
  const auto fraction = [&](Bits bits) { return values[bits] / 256.0; };
  const double ev = std::log2(std::max(values[kAeTarget], 1) / std::max<double>(mean, 1));
  const double error = std::abs(ev);
  const double damping =
      std::min(fraction(kAeDampOffset) + error * fraction(kAeDampSlope), fraction(kAeDampCeiling));
  // A small step is raised to the minimum, but not where that would only make the loop hunt.
  const double min = fraction(kAeMinStep);
  if (error <= min / 2 || damping == 0) return 1;
  const double step = std::min<double>(std::max(damping * error, min), values[kAeMaxStep]);
  if (ev > 0 && values[kDarkCurrent] > values[kAeDarkThreshold]) return 1;
  return std::exp2(std::copysign(step, ev));
}

int scaled_digital_gain(int gain, double ratio) {
  return static_cast<int>(
      std::lround(std::clamp<double>(gain * ratio, kUnityGain, kMaxDigitalGain)));
}

}  // namespace

AeChoice first_ae_choice(const RegisterValues& values) {
  const Context& context = context_of(values);
  return {within_row_limits(values, values[context.coarse]),
          std::max(values[context.column_gain], values[kAeMinColumnGain]), kUnityGain};
}

AeChoice next_ae_choice(const RegisterValues& values, AeChoice present, int mean) {
  const bool drives_column = values.is_set(kAeDrivesColumnGain);
  const bool drives_digital = values.is_set(kAeDrivesDigitalGain);
  const double ratio = exposure_ratio(values, mean);
  AeChoice next = present;
  next.column_gain = std::max(next.column_gain, values[kAeMinColumnGain]);
  if (!drives_digital) next.digital_gain = kUnityGain;
  double rows = present.rows * ratio;
  if (ratio > 1) {
    if (drives_column && next.column_gain < kMaxColumnGain && rows > values[kAeRaiseGainAbove]) {
      ++next.column_gain;
      rows /= 2;
    } else if (drives_digital && present.rows >= values[kAeMaxRows]) {
      next.digital_gain = scaled_digital_gain(present.digital_gain, ratio);
    }
  } else if (ratio < 1) {
    // Digital gain goes first, and the exposure takes what is left of the step.
    const int digital_before = next.digital_gain;
    next.digital_gain = scaled_digital_gain(digital_before, ratio);
    rows = next.digital_gain > kUnityGain ? present.rows : rows * digital_before / kUnityGain;
    if (drives_column && next.digital_gain == kUnityGain &&
        next.column_gain > values[kAeMinColumnGain] && rows < values[kAeLowerGainBelow]) {
      --next.column_gain;
      rows *= 2;
    }
  }
  next.rows = within_row_limits(values, rows);
  return next;
}

}  // namespace vsensor::mt9m031

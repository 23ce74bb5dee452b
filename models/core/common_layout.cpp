#include "models/core/common_layout.h"

#include <algorithm>

namespace vsensor::common_layout {
namespace {

// A lock holds only between channels with the same analog gain fields.
bool same_analog_gain(const RegisterValues& live, Channel a, Channel b) {
  const auto fields = [&](Channel channel) { return live[Bits{kGainRegisters[channel], 6, 0}]; };
  return fields(a) == fields(b);
}

}  // namespace

SignalChain gain_chain(const RegisterValues& live, int unity, int dark_level) {
  SignalChain chain;
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint16_t gain = kGainRegisters[channel];
    const int steps = live[analog_gain_of(gain)] << live[double_gain_of(gain)];
    chain.analog_gain[channel] = static_cast<float>(steps) / static_cast<float>(unity);
    chain.digital_gain[channel] = 1 + static_cast<float>(live[digital_gain_of(gain)]) / 8;
    chain.black[channel] = static_cast<float>(dark_level) / chain.digital_gain[channel];
  }
  return chain;
}

BlackLevelSettings threshold_settings(const RegisterValues& live, int codes_per_threshold) {
  const auto codes = [&](Bits bits) {
    return static_cast<float>(codes_per_threshold * live[bits]);
  };
  BlackLevelSettings settings;
  settings.target_low = codes(kLowTarget);
  settings.target_high = codes(kHighTarget);
  settings.coarse_low = codes(kLowCoarseThreshold);
  settings.coarse_high = codes(kHighCoarseThreshold);
  settings.binary_search = !live.is_set(kDisableBinarySearch);
  settings.lock_greens = live.is_set(kLockGreens) && same_analog_gain(live, kGreen1, kGreen2);
  settings.lock_red_blue = live.is_set(kLockRedBlue) && same_analog_gain(live, kRed, kBlue);
  return settings;
}

int pixel_clock_divider(const RegisterValues& live) {
  return std::max(2 * live[kDividePixelClock], 1);
}

PinControl pixclk_control(const RegisterValues& live) {
  PinControl control;
  if (live.is_set(kInvertPixelClock)) control.pixclk = Pixclk::falls_first;
  if (live.is_set(kDividePixelClock)) {
    control.shift = live.signed_value(kShiftPixelClock);
    control.shift_divisor = pixel_clock_divider(live);
  }
  return control;
}

void follow_output_control(RegisterFile& registers, std::uint16_t written, Bits enable_copy,
                           Bits synchronize_copy) {
  for (const auto& [bit, copy] :
       {std::pair(kChipEnable, enable_copy), {kSynchronizeChanges, synchronize_copy}}) {
    const int level = registers.live()[written == copy.address ? copy : bit];
    registers.force(bit, level);
    registers.force(copy, level);
  }
  registers.hold(registers.live().is_set(kSynchronizeChanges));
}

void check_thresholds(SettingChecks& checks, const RegisterValues& live, int low_gap) {
  const auto check = [&](Bits bits, std::string_view what, int min, int max) {
    checks.range(kValueOutOfRange, bits.address, what, live[bits], min, max);
  };
  check(kLowTarget, "the low target", 0, live[kHighTarget]);
  check(kLowCoarseThreshold, "the low threshold", 0, std::max(live[kLowTarget] - low_gap, 0));
  check(kHighCoarseThreshold, "the high threshold", live[kHighTarget], 127);
}

void note_common_idle_settings(SettingChecks& checks, const RegisterValues& live) {
  checks.note_idle(live.is_set(kShiftPixelClock) && !live.is_set(kDividePixelClock),
                   kShiftPixelClock, "shifts PIXCLK, which takes a divider in bits 6:0");
  checks.note_idle((live.is_set(kLockGreens) && !same_analog_gain(live, kGreen1, kGreen2)) ||
                       (live.is_set(kLockRedBlue) && !same_analog_gain(live, kRed, kBlue)),
                   kLockGreens, "locks two colours, which takes equal analog gains in both");
  checks.note_held_writes(kSynchronizeChanges);
}

}  // namespace vsensor::common_layout

#include "models/core/common_layout_engine.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsensor {

SignalChain CommonLayoutEngine::gain_chain(int unity, int dark_level) const {
  using namespace common_layout;
  SignalChain chain;
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint16_t gain = kGainRegisters[channel];
    const int steps = live()[analog_gain_of(gain)] << live()[double_gain_of(gain)];
    chain.analog_gain[channel] = static_cast<float>(steps) / static_cast<float>(unity);
    chain.digital_gain[channel] = 1 + static_cast<float>(live()[digital_gain_of(gain)]) / 8;
    chain.black[channel] = static_cast<float>(dark_level) / chain.digital_gain[channel];
  }
  return chain;
}

BlackLevelSettings CommonLayoutEngine::threshold_settings(int codes_per_threshold) const {
  using namespace common_layout;
  const auto codes = [&](Bits bits) {
    return static_cast<float>(codes_per_threshold * live()[bits]);
  };
  BlackLevelSettings settings;
  settings.target_low = codes(kLowTarget);
  settings.target_high = codes(kHighTarget);
  settings.coarse_low = codes(kLowCoarseThreshold);
  settings.coarse_high = codes(kHighCoarseThreshold);
  settings.binary_search = !live().is_set(kDisableBinarySearch);
  settings.lock_greens = live().is_set(kLockGreens) && same_analog_gain(kGreen1, kGreen2);
  settings.lock_red_blue = live().is_set(kLockRedBlue) && same_analog_gain(kRed, kBlue);
  return settings;
}

bool CommonLayoutEngine::same_analog_gain(Channel a, Channel b) const {
  const auto fields = [&](Channel channel) {
    return live()[Bits{common_layout::kGainRegisters[channel], 6, 0}];
  };
  return fields(a) == fields(b);
}

int CommonLayoutEngine::pixel_clock_divider() const {
  return std::max(2 * live()[common_layout::kDividePixelClock], 1);
}

PinControl CommonLayoutEngine::pixclk_control() const {
  using namespace common_layout;
  PinControl control;
  if (live().is_set(kInvertPixelClock)) control.pixclk = Pixclk::falls_first;
  if (live().is_set(kDividePixelClock)) {
    control.shift = live().signed_value(kShiftPixelClock);
    control.shift_divisor = pixel_clock_divider();
  }
  return control;
}

void CommonLayoutEngine::follow_output_control(std::uint16_t written, Bits enable_copy,
                                               Bits synchronize_copy) {
  using namespace common_layout;
  for (const auto& [bit, copy] :
       {std::pair(kChipEnable, enable_copy), {kSynchronizeChanges, synchronize_copy}}) {
    const int level = live()[written == copy.address ? copy : bit];
    registers().force(bit, level);
    registers().force(copy, level);
  }
  registers().hold(live().is_set(kSynchronizeChanges));
}

void CommonLayoutEngine::check_parity(std::uint16_t address, int parity,
                                      std::string_view consequence) {
  const int word = pending().word(address);
  if (word % 2 == parity) return;
  report(kWindowAlignment, address,
         fmt::format("is {}; it must be {}: {}", word, parity == 0 ? "even" : "odd", consequence));
}

void CommonLayoutEngine::check_divider() {
  const int divide = pending()[common_layout::kDividePixelClock];
  if ((divide & (divide - 1)) == 0) return;
  report(kValueOutOfRange, common_layout::kDividePixelClock.address,
         fmt::format("has the divider {}; it must be 0 or a power of 2", divide));
}

void CommonLayoutEngine::check_thresholds(int low_gap) {
  using namespace common_layout;
  const auto check = [&](Bits bits, std::string_view what, int least, int most) {
    check_range(kValueOutOfRange, bits.address, what, live()[bits], least, most);
  };
  check(kLowTarget, "the low target", 0, live()[kHighTarget]);
  check(kLowCoarseThreshold, "the low threshold", 0, std::max(live()[kLowTarget] - low_gap, 0));
  check(kHighCoarseThreshold, "the high threshold", live()[kHighTarget], 127);
}

void CommonLayoutEngine::note_common_idle_settings() {
  using namespace common_layout;
  note_idle(live().is_set(kShiftPixelClock) && !live().is_set(kDividePixelClock), kShiftPixelClock,
            "shifts PIXCLK, which takes a divider in bits 6:0");
  note_idle((live().is_set(kLockGreens) && !same_analog_gain(kGreen1, kGreen2)) ||
                (live().is_set(kLockRedBlue) && !same_analog_gain(kRed, kBlue)),
            kLockGreens, "locks two colours, which takes equal analog gains in both");
  note_held_writes(kSynchronizeChanges);
}

}  // namespace vsensor

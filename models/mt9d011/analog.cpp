// The three gain stages, the ADC's reference, black level and the analog inputs.

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <utility>

#include "models/mt9d011/model.h"

namespace vsensor::mt9d011 {
namespace {

constexpr double kVoltsPerReferenceStep = 0.0555;
constexpr double kDefaultReference = 18 * kVoltsPerReferenceStep;
constexpr double kCodesInReference = 1022;
// The middle of the reset thresholds.
constexpr int kDefaultDarkLevel = 32;
// Assumed: a rapid sweep begins this far outside the thresholds, and samples a dark row at a time.
constexpr float kSweepMargin = 8;
constexpr int kPixelsPerSample = 400;

int set_bits(int value) { return static_cast<int>(std::bitset<8>(value).count()); }

}  // namespace

Gain gain_of(const RegisterValues& values, std::uint16_t address) {
  return {
      (values[initial_gain_of(address)] << set_bits(values[analog_doublers_of(address)])) / 32.0,
      1 << set_bits(values[digital_doublers_of(address)])};
}

double Model::adc_reference() const {
  return kVoltsPerReferenceStep * std::max(live()[kVrefHigh] - live()[kVrefLow] + 12, 1);
}

float Model::codes_per_offset() const {
  constexpr std::array<double, 4> kAtDefaultReference{0, 0.5, 1, 2};
  return static_cast<float>(kAtDefaultReference[live()[kOffsetGain]] * kDefaultReference /
                            adc_reference());
}

BlackLevelLoop::Offsets Model::offsets() const {
  BlackLevelLoop::Offsets values{};
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint16_t address = kOffsetRegisters[channel];
    values[channel] = live()[magnitude_of(address)] * (live().is_set(sign_of(address)) ? -1 : 1);
  }
  return values;
}

SignalChain Model::signal_chain() const {
  SignalChain chain;
  const bool corrects = live().is_set(kRowCorrection);
  bool uses_dark_columns = live().is_set(kReadDarkColumns);
  for (const std::uint16_t gain : kGainRegisters) {
    uses_dark_columns &= live()[Bits{gain, 8, 6}] >= live()[kGainThreshold];
  }
  chain.row_correction = corrects && uses_dark_columns && !live().is_set(kFrameWiseCorrection);
  chain.pedestal = corrects ? live()[kRowConstant] : kDefaultDarkLevel;
  chain.eclipse = !fights_eclipse();

  const BlackLevelLoop::Offsets steps = offsets();
  for (int channel = 0; channel < 4; ++channel) {
    const std::uint16_t gain = kGainRegisters[channel];
    const Gain factors = gain_of(live(), gain);
    chain.analog_gain[channel] =
        static_cast<float>(factors.analog * kDefaultReference / adc_reference());
    chain.digital_gain[channel] = static_cast<float>(factors.digital);
    chain.analog_offset[channel] = static_cast<float>(steps[channel]) * codes_per_offset();
    if (!corrects) {
      // DOUT = digital gain x ADC.
      chain.black[channel] = kDefaultDarkLevel / chain.digital_gain[channel];
    } else if (uses_dark_columns) {
      chain.black[channel] = state_.dark_level[channel];
    } else if (live().is_set(kUseDarkRowMean)) {
      chain.black[channel] = static_cast<float>(live().word(kDarkAverageRegisters[channel]));
    } else {
      chain.black[channel] =
          static_cast<float>(live()[kUpperThreshold] + live()[kLowerThreshold]) / 2;
    }
  }
  return chain;
}

// How many of the first `rows` dark rows are read and used.
int Model::calibration_rows(int rows) const {
  const int read = ((1 << Timing(live()).top_dark_rows) - 1) << live()[kFirstDarkRow];
  return set_bits(live()[kBlackRows] & read & ((1 << rows) - 1));
}

BlackLevelSettings Model::calibration_settings() const {
  BlackLevelSettings settings;
  const bool sweeps = !live().is_set(kNoRapidSweep);
  const float margin = sweeps ? kSweepMargin : 1024;
  settings.target_low = static_cast<float>(live()[kLowerThreshold]);
  settings.target_high = static_cast<float>(live()[kUpperThreshold]);
  // A level that clips at 0 may be any distance away.
  settings.coarse_low = sweeps ? std::max(settings.target_low - margin, 1.0F) : 0;
  settings.coarse_high = settings.target_high + margin;
  settings.codes_per_step = codes_per_offset();
  settings.averaging_shift = live()[kAveraging];
  settings.samples_per_frame =
      sweeps ? std::max(calibration_rows(live().is_set(kLimitSweep) ? 4 : 8), 1) : 1;
  settings.binary_search = sweeps && !live().is_set(kSweepByOne);
  settings.fine_steps = !live().is_set(kFreezeOffsets);
  settings.lock_greens = live().is_set(kLockGreens);
  settings.lock_red_blue = live().is_set(kLockRedBlue);
  return settings;
}

void Model::calibrate() {
  BlackLevelLoop& loop = state_.black_level;
  const BlackLevelLoop::Measure measure = dark_row_measure(kPixelsPerSample, codes_per_offset());
  if (std::exchange(state_.recalculate, false)) loop.recalculate();
  // The registers are the loop's state, so it goes on from offsets that were set by hand.
  BlackLevelLoop::Offsets steps = offsets();
  const bool has_rows = calibration_rows(8) > 0;
  const bool loops = has_rows && !live().is_set(kManualOffsets) && !live().is_set(kRampOffsets);
  if (loops) {
    loop.set_offsets(steps);
    loop.run(calibration_settings(), measure);
    steps = loop.offsets();
  } else if (live().is_set(kRampOffsets)) {
    for (int& step : steps) step = step == 255 ? -255 : step + 1;
  }
  state_.dark_level = measure(steps, 8);
  for (int channel = 0; channel < 4; ++channel) {
    if (loops || live().is_set(kRampOffsets)) {
      registers().force(sign_of(kOffsetRegisters[channel]), steps[channel] < 0);
      registers().force(magnitude_of(kOffsetRegisters[channel]), std::abs(steps[channel]));
    }
    if (!has_rows) continue;
    const float mean = loops ? loop.means()[channel] : state_.dark_level[channel];
    registers().force({kDarkAverageRegisters[channel], 6, 0},
                      std::clamp(static_cast<int>(std::lround(mean)), 0, 127));
  }
}

// The inputs are steady, so every row would give the same.
void Model::sample_inputs() {
  if (!live().is_set(kSampleInputs) || state_.power == Power::standby) return;
  for (std::size_t i = 0; i < kSamples.size(); ++i) {
    const std::string name = fmt::format("ain{}", i + 1);
    const double volts = option(name);
    if (volts > adc_reference() * 1.005) {
      report(kValueOutOfRange, name,
             fmt::format("AIN{} is at {} V; the ADC's range ends at {:.3f} V", i + 1, volts,
                         adc_reference()));
    }
    registers().force(kSamples[i],
                      static_cast<int>(std::min(
                          std::lround(kCodesInReference * volts / adc_reference()), 1023L)));
  }
}

}  // namespace vsensor::mt9d011

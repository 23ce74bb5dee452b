#include "models/mt9v034/auto_exposure.h"

#include <algorithm>
#include <cstdlib>

namespace vsensor::mt9v034 {
namespace {

// Where the limits cross, the upper one holds.
int within(std::int64_t value, int min, int max) {
  return static_cast<int>(std::min<std::int64_t>(std::max<std::int64_t>(value, min), max));
}

// A large change is made at once, and a small one through the low-pass filter.
int filtered(int current, int wanted, int low_pass) {
  const int change = wanted - current;
  if (change == 0 || 4 * std::abs(change) > current) return wanted;
  const int size = std::max(std::abs(change) >> low_pass, 1);
  return current + (change > 0 ? size : -size);
}

bool is_due(int& frames, int skip) {
  frames = frames >= skip ? 0 : frames + 1;
  return frames == 0;
}

}  // namespace

int AutoExposure::rows(const RegisterValues& values) const {
  return sets_rows(values) ? within(rows_, values[kAecMinRows], values[kAecMaxRows])
                           : values[context_of(values).shutter()];
}

int AutoExposure::gain(const RegisterValues& values) const {
  return sets_gain(values) ? within(gain_, kUnityGain, values[kAgcMaxGain])
                           : values[context_of(values).gain()];
}

// Gain is the last resort: it rises only with the exposure at its limit, and is the first to fall.
void AutoExposure::follow(const RegisterValues& values, const Sample& sample) {
  const bool aec = sets_rows(values);
  const bool agc = sets_gain(values);
  const bool rows_due = aec && is_due(frames_since_rows_, values[kAecSkip]);
  const bool gain_due = agc && is_due(frames_since_gain_, values[kAgcSkip]);
  if (!rows_due && !gain_due) return;

  // Rows times gain, from what that frame had: a step that has yet to show is not made twice.
  const std::int64_t sampled_rows = std::max(sample.rows, 1);
  const std::int64_t wanted =
      sampled_rows * effective_gain(sample.gain) * values[kDesiredBin] / sample.bin();
  if (gain_due) {
    const int current = gain(values);
    const bool may_rise = !aec || rows(values) >= values[kAecMaxRows];
    const int target = within(wanted / (aec ? std::max(rows(values), 1) : sampled_rows), kUnityGain,
                              may_rise ? values[kAgcMaxGain] : current);
    gain_ = filtered(current, target, values[kAgcLowPass]);
  }
  if (rows_due) {
    const int current = rows(values);
    const bool may_fall = !agc || gain(values) <= kUnityGain;
    const int divisor = agc ? kUnityGain : std::max(effective_gain(gain(values)), 1);
    const int target =
        within(wanted / divisor, may_fall ? values[kAecMinRows] : current, values[kAecMaxRows]);
    rows_ = filtered(current, target, values[kAecLowPass]);
  }
}

}  // namespace vsensor::mt9v034

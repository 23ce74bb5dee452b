#pragma once

#include <functional>

#include "models/mt9v034/analog.h"

namespace vsensor::mt9v034 {

// AEC and AGC. The data sheet gives their registers and latency, but not the loop.
class AutoExposure {
 public:
  // A frame that has been read.
  struct Sample {
    int rows = 0;
    int gain = 0;
    std::function<int()> bin;  // Costly, so asked for only when a loop takes a step.
  };

  // What the next exposure and the next frame get: a loop's choice, or the context's register.
  int rows(const RegisterValues& values) const;
  int gain(const RegisterValues& values) const;
  void follow(const RegisterValues& values, const Sample& sample);

  // In slave mode the pins time the exposure.
  static bool sets_rows(const RegisterValues& values) {
    return values.is_set(context_of(values).aec()) && mode_of(values) != OperatingMode::slave;
  }
  static bool sets_gain(const RegisterValues& values) {
    return values.is_set(context_of(values).agc());
  }

 private:
  int rows_ = kResetWindow.height;
  int gain_ = kUnityGain;
  int frames_since_rows_ = 0;
  int frames_since_gain_ = 0;
};

}  // namespace vsensor::mt9v034

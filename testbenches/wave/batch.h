#pragma once

#include <cstdint>
#include <vector>

#include "models/pins/pin_word.h"
#include "rtl_cosim/runtime/trace_abi.h"

namespace vsensor {

// A new level for a sensor's input.
struct WaveChange {
  // In place of a signal's number.
  static constexpr std::int32_t kStart = -1;
  static constexpr std::int32_t kStop = -2;
  static constexpr std::int32_t kNextExtclk = -3;  // The value is the camera.
  // A one-bit signal's value may also be this.
  static constexpr std::uint32_t kFloating = 2;

  Time time = 0;
  std::int32_t signal = 0;
  std::uint32_t value = 0;
};

// The numbers of one camera's signals, or -1 for those that are not recorded.
struct CameraSignals {
  // An output that changes less often than PIXCLK and DOUT.
  struct Output {
    int signal = 0;
    PinWord level = 0;
    PinWord floating = 0;  // kPinLanesOn means that it floats without that bit.
    bool inverted = false;
  };

  int pixclk = 0;
  int dout = 0;
  int extclk = 0;
  std::vector<Output> outputs;
};

// At this time, so many of the design's words change.
struct DesignMoment {
  Time time = 0;
  std::size_t changes = 0;
};

// What has happened since the last batch. Each list is in order of time.
struct WaveBatch {
  std::vector<std::vector<PinSample>> outputs;  // By camera.
  std::vector<WaveChange> inputs;
  std::vector<DesignMoment> moments;
  std::vector<abi::TraceChange> design;  // Of all the moments.
  std::vector<Clock> extclks;            // One for each kNextExtclk.
  // Nothing before this time is still to come.
  Time settled = 0;
  bool last = false;
};

}  // namespace vsensor

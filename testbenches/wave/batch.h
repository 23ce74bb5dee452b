#pragma once

#include <cstdint>
#include <vector>

#include "models/core/span.h"

namespace vsensor {

// The first signals of every waveform. The part's extra outputs follow, then its inputs.
enum WavePin : int {
  kWavePixclk,
  kWaveFrameValid,
  kWaveLineValid,
  kWaveDout,
  kWaveSclk,
  kWaveSdata,
  kWaveExtclk,
  kWaveFirstOutput
};

// A new value for one 32-bit word of a signal. A wide signal changes when its last word comes.
struct WaveChange {
  // In place of a word's number.
  static constexpr std::int32_t kStart = -1;
  static constexpr std::int32_t kStop = -2;
  static constexpr std::int32_t kNextExtclk = -3;
  // A one-bit signal's value may also be this.
  static constexpr std::uint32_t kFloating = 2;

  Time time = 0;
  std::int32_t word = 0;
  std::uint32_t value = 0;
};

// A span that has outlived its pointers.
struct StoredSpan {
  Span span;
  std::vector<std::uint16_t> dout;  // Ends with the span's last cycle; empty for steady_dout.
};

// What has happened since the last batch. Each list is in order of time.
struct WaveBatch {
  std::vector<StoredSpan> spans;
  std::vector<WaveChange> pins;
  std::vector<WaveChange> lanes;
  std::vector<WaveChange> design;
  std::vector<Clock> extclks;  // One for each kNextExtclk.
  // Nothing before this time is still to come.
  Time settled = 0;
  bool last = false;
};

}  // namespace vsensor

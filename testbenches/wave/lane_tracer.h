#pragma once

#include <array>
#include <vector>

#include "models/core/part.h"
#include "testbenches/wave/batch.h"

namespace vsensor {

// Turns a span's serial bits into changes of the differential pairs, which float while the
// interface is not sending.
class LaneTracer {
 public:
  // Their pins are the signals from `first_signal` on, each positive one first.
  LaneTracer(const std::vector<SerialPair>& pairs, int first_signal,
             std::vector<WaveChange>& changes);

  // From the span's cycle `from` to its end.
  void trace(const Span& span, std::int64_t from, std::vector<WaveChange>& changes);

 private:
  static constexpr int kPairs = SerialLanes::kLanes + 1;

  void set(Time time, int pair, std::uint32_t level, std::vector<WaveChange>& changes);

  std::array<std::optional<int>, kPairs> signals_;  // By lane: its positive pin, if it has pins.
  std::array<std::uint32_t, kPairs> levels_{};
  std::uint8_t previous_bits_ = 0;
  std::vector<std::uint8_t> bits_;
};

}  // namespace vsensor

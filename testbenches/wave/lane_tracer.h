#pragma once

#include <array>
#include <string>
#include <vector>

#include "testbenches/wave/batch.h"

namespace vsensor {

// Turns a span's serial bits into changes of the differential pairs, which float while the
// interface is not sending.
class LaneTracer {
 public:
  // Each lane's two pins, the clock lane's last.
  static std::vector<std::string> pin_names();

  // `first_signal` is the number of the first of those.
  LaneTracer(int first_signal, std::vector<WaveChange>& changes);

  // From the span's cycle `from` to its end.
  void trace(const Span& span, std::int64_t from, std::vector<WaveChange>& changes);

 private:
  static constexpr int kPairs = SerialLanes::kLanes + 1;

  void set(Time time, int pair, std::uint32_t level, std::vector<WaveChange>& changes);

  int first_signal_;
  std::array<std::uint32_t, kPairs> levels_{};
  std::uint8_t previous_bits_ = 0;
  std::vector<std::uint8_t> bits_;
};

}  // namespace vsensor

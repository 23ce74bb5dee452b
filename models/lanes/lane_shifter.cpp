#include "models/lanes/lane_shifter.h"

#include <algorithm>
#include <utility>

namespace vsensor {

void LaneShifter::put(Time time, std::uint8_t levels) {
  if (std::exchange(memory.levels, levels) != levels) changes_.push_back({time, levels});
}

const std::vector<LaneShifter::Change>& LaneShifter::shift(const Span& span, std::int64_t cycle) {
  constexpr int kEighths = 8;
  changes_.clear();
  const Time begin = span.launch(cycle);
  if (span.serial == nullptr) {
    memory.bits = 0;
    put(begin, 0);
    return changes_;
  }

  SerialLanes::Timing timing = span.serial->timing();
  timing.delay[SerialLanes::kLanes] += kEighths / 2;
  unsigned busy_eighths = 0;
  for (const int delay : timing.delay) busy_eighths |= 1U << (delay % kEighths);
  const Time period = span.launch(cycle + 1) - begin;
  bits_.resize(timing.bits_per_cycle);
  span.serial->bits(span, cycle, 1, bits_.data());

  for (int bit = 0; bit < timing.bits_per_cycle; ++bit) {
    memory.bits = memory.bits << 8 | bits_[bit];
    for (int eighth = 0; eighth < kEighths; ++eighth) {
      if ((busy_eighths >> eighth & 1) == 0) continue;
      std::uint8_t levels = kDriven;
      for (int lane = 0; lane <= SerialLanes::kLanes; ++lane) {
        const int bits_ago = std::min((timing.delay[lane] - eighth + kEighths - 1) / kEighths, 7);
        levels |= (memory.bits >> (8 * bits_ago)) & (1U << lane);
      }
      put(begin + period * (kEighths * bit + eighth) / (kEighths * timing.bits_per_cycle), levels);
    }
  }
  return changes_;
}

}  // namespace vsensor

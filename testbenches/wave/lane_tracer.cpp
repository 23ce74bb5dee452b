#include "testbenches/wave/lane_tracer.h"

#include <algorithm>

namespace vsensor {

LaneTracer::LaneTracer(const std::vector<SerialPair>& pairs, int first_signal,
                       std::vector<WaveChange>& changes) {
  for (std::size_t i = 0; i < pairs.size(); ++i) signals_[pairs[i].lane] = first_signal + 2 * i;
  for (int pair = 0; pair < kPairs; ++pair) set(0, pair, WaveChange::kFloating, changes);
}

void LaneTracer::trace(const Span& span, std::int64_t from, std::vector<WaveChange>& changes) {
  if (span.serial == nullptr) {
    for (int pair = 0; pair < kPairs; ++pair) {
      if (levels_[pair] != WaveChange::kFloating) {
        set(span.launch(0), pair, WaveChange::kFloating, changes);
      }
    }
    previous_bits_ = 0;
    return;
  }
  constexpr std::int64_t kEighths = 8;
  const SerialLanes::Timing timing = span.serial->timing();
  bits_.resize((span.count - from) * timing.bits_per_cycle);
  span.serial->bits(span, from, span.count - from, bits_.data());

  // A lane changes at one place in each bit time; if it is delayed past the end, a bit later.
  struct Lane {
    int pair;
    std::int64_t delay;
  };
  const Clock eighths{span.clock.origin, span.clock.frequency.scaled(timing.bits_per_cycle * 4, 1)};
  std::array<Lane, kPairs> lanes{};
  for (int pair = 0; pair < kPairs; ++pair) {
    lanes[pair] = {pair, timing.delay[pair] + (pair == SerialLanes::kLanes ? kEighths / 2 : 0)};
  }
  std::sort(lanes.begin(), lanes.end(),
            [](const Lane& a, const Lane& b) { return a.delay % kEighths < b.delay % kEighths; });
  EdgeWalker edge(eighths, (span.first + from) * timing.bits_per_cycle * kEighths);
  for (const std::uint8_t bits : bits_) {
    std::int64_t eighth = 0;
    for (const Lane& lane : lanes) {
      for (; eighth < lane.delay % kEighths; ++eighth) edge.next();
      const std::uint32_t level =
          ((lane.delay < kEighths ? bits : previous_bits_) >> lane.pair) & 1;
      if (level != levels_[lane.pair]) set(edge.time(), lane.pair, level, changes);
    }
    for (; eighth < kEighths; ++eighth) edge.next();
    previous_bits_ = bits;
  }
}

void LaneTracer::set(Time time, int pair, std::uint32_t level, std::vector<WaveChange>& changes) {
  levels_[pair] = level;
  if (!signals_[pair]) return;
  const int signal = *signals_[pair];
  changes.push_back({time, signal, level});
  changes.push_back({time, signal + 1, level == WaveChange::kFloating ? level : level ^ 1});
}

}  // namespace vsensor

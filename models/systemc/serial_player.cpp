#include "models/systemc/serial_player.h"

#include <algorithm>

namespace vsensor {

SerialPlayer::SerialPlayer(const SerialSignals& signals) : out_(signals) {
  for (std::size_t lane = 0; lane < queued_level_.size(); ++lane) changes_.push_back({0, lane});
  spawn_method("play_lanes", {&wake_}, [this] { run(); });
}

void SerialPlayer::launch(const Span& span, std::int64_t cycle) {
  const Time begin = span.launch(cycle);
  if (span.serial == nullptr) {
    // After the last skewed edge.
    const Time time = changes_.empty() ? begin : std::max(begin, changes_.back().time);
    for (std::size_t lane = 0; lane < queued_level_.size(); ++lane) queue({time, lane, false});
  } else {
    const SerialLanes::Timing timing = span.serial->timing();
    const Time period = span.launch(cycle + 1) - begin;
    bits_.resize(timing.bits_per_cycle);
    span.serial->bits(span, cycle, 1, bits_.data());
    for (int bit = 0; bit < timing.bits_per_cycle; ++bit) {
      for (std::size_t lane = 0; lane < queued_level_.size(); ++lane) {
        const int eighths = 8 * bit + timing.delay[lane] + (lane == SerialLanes::kLanes ? 4 : 0);
        queue({begin + period * eighths / (8 * timing.bits_per_cycle), lane,
               (bits_[bit] >> lane & 1) != 0});
      }
    }
  }
  if (!changes_.empty()) wake_.notify(kernel_.until(changes_.front().time));
}

void SerialPlayer::queue(const Change& change) {
  if (std::exchange(queued_level_[change.lane], change.level) == change.level) return;
  auto place = changes_.end();
  while (place != changes_.begin() && std::prev(place)->time > change.time) --place;
  changes_.insert(place, change);
}

void SerialPlayer::run() {
  if (changes_.empty()) return;
  // Changes that a coarse resolution puts on one tick still get a delta cycle each.
  const Time due = std::min(changes_.front().time, kernel_.now());
  for (; !changes_.empty() && changes_.front().time == due; changes_.pop_front()) {
    const Change& change = changes_.front();
    if (auto* positive = out_.positive[change.lane]) positive->write(change.level);
    if (auto* negative = out_.negative[change.lane]) negative->write(!change.level);
  }
  if (!changes_.empty()) wake_.notify(kernel_.until(changes_.front().time));
}

}  // namespace vsensor

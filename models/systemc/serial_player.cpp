#include "models/systemc/serial_player.h"

namespace vsensor {

SerialPlayer::SerialPlayer(const SerialSignals& signals) : out_(signals) {
  spawn_method("play_lanes", {&wake_}, [this] { run(); });
}

void SerialPlayer::launch(const Span& span, std::int64_t cycle) {
  const auto& changes = shifter_.shift(span, cycle);
  changes_.insert(changes_.end(), changes.begin(), changes.end());
  if (!changes.empty()) wake_.notify(kernel_.until(changes_.front().time));
}

// Changes that a coarse resolution puts on one tick still get a delta cycle each.
void SerialPlayer::run() {
  if (!changes_.empty() && changes_.front().time <= kernel_.now()) {
    const std::uint8_t levels = changes_.front().levels;
    changes_.pop_front();
    for (std::size_t lane = 0; lane < out_.positive.size(); ++lane) {
      const bool high = (levels >> lane & 1) != 0;
      if (auto* wire = out_.positive[lane]) wire->write(high);
      if (auto* wire = out_.negative[lane]) wire->write(!high && levels >= LaneShifter::kDriven);
    }
  }
  if (!changes_.empty()) wake_.notify(kernel_.until(changes_.front().time));
}

}  // namespace vsensor

#include "rtl_cosim/lockstep/span_feed.h"

#include <algorithm>
#include <utility>

namespace vsensor {
namespace {

// Beats and traced changes pile up until a piece ends.
constexpr std::int64_t kLongestPiece = 4096;
constexpr double kLongestPieceSeconds = 100e-6;
constexpr std::int64_t kLongestStillPiece = 1 << 24;
// Few, since an input throws away what has been laid out.
constexpr std::int64_t kCyclesLaidOut = 128;

PinWord wired_pins(const Wiring* wiring) {
  if (wiring == nullptr) return 0;
  return ~((wiring->takes_pixclk ? 0 : kPinPixclk) | (wiring->takes_dout ? 0 : kPinDout) |
           (wiring->takes_lanes ? 0 : kPinLanes));
}

}  // namespace

SpanFeed::SpanFeed(Sensor& sensor, Board* board, const Wiring* wiring, std::uint64_t seed,
                   std::function<void(Time)> consumed)
    : sensor_(sensor),
      board_(board),
      // Each edge of an EXTCLK that the design makes must reach the sensor.
      plays_at_once_(wiring != nullptr && wiring->takes_pixclk && !wiring->drives_extclk),
      takes_dout_(wiring != nullptr && wiring->takes_dout),
      consumed_(std::move(consumed)),
      schedule_(sensor.part(), wired_pins(wiring), seed, sensor.diagnostics()),
      next_launch_(sensor.next_launch()) {}

bool SpanFeed::end_piece() {
  if (span_ == nullptr || fed_ < cycles_) return false;
  span_ = nullptr;
  sensor_.consume(cycles_);
  const Time end = std::exchange(next_launch_, sensor_.next_launch());
  consumed_(std::min(end, next_launch_));
  return true;
}

void SpanFeed::begin_piece() {
  span_ = &sensor_.peek();
  levels_ = SpanLevels(*span_, takes_dout_);
  edges_ = EdgeWalker(span_->clock, 2 * span_->first);
  fed_ = 0;
  const bool quiet =
      board_ == nullptr || (schedule_.still(*span_, levels_) && board_->next_event() == kNever);
  const auto brief =
      static_cast<std::int64_t>(span_->clock.frequency.hertz() * kLongestPieceSeconds);
  cycles_ = std::min(
      span_->count, quiet ? kLongestStillPiece : std::clamp<std::int64_t>(brief, 1, kLongestPiece));
}

bool SpanFeed::play_at_once(Time limit) {
  if (!levels_.clocked || !plays_at_once_ || !schedule_.empty() ||
      !schedule_.on_the_edges(*span_)) {
    return false;
  }
  std::int64_t cycles = cycles_ - fed_;
  if (span_->launch(cycles_) > limit) {
    cycles = std::min(cycles, span_->clock.first_edge_after(limit) / 2 - span_->first - fed_);
  }
  if (cycles <= 0) return false;
  const std::int64_t edges = board_->play(levels_, fed_, cycles, edges_);
  fed_ += (edges + 1) / 2;
  if (edges % 2 != 0) {
    schedule_.add_middle_edge(edges_.time(), board_->now(), board_->pins());
    edges_.next();
  }
  return true;
}

void SpanFeed::feed(Time limit) {
  if (span_ == nullptr) begin_piece();
  const bool frame_valid = span_->frame_valid && (span_->floating & kFloatSync) == 0;
  // Observers hear of an edge of FV as it comes, so that they can stop the run there.
  const bool urgent = std::exchange(frame_valid_, frame_valid) != frame_valid;
  if (urgent) cycles_ = 1;

  if (board_ == nullptr || schedule_.still(*span_, levels_)) {
    if (board_ != nullptr) schedule_.add(*span_, levels_, fed_, 1, edges_, board_->pins());
    fed_ = cycles_;
    next_launch_ = span_->launch(fed_);
  } else {
    if (urgent || !play_at_once(limit)) {
      const std::int64_t cycles = std::min(cycles_ - fed_, kCyclesLaidOut);
      schedule_.add(*span_, levels_, fed_, cycles, edges_, board_->pins());
      fed_ += cycles;
    }
    next_launch_ = edges_.time();
  }
  if (urgent) catch_up(span_->launch(0));
}

void SpanFeed::catch_up(Time time) {
  span_ = nullptr;
  sensor_.run_until(time);
  restart(time);
}

void SpanFeed::restart(Time time) {
  span_ = nullptr;
  schedule_.cancel_after(time);
  next_launch_ = sensor_.next_launch();
}

}  // namespace vsensor

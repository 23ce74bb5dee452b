#include "models/pins/span_feed.h"

#include <algorithm>
#include <utility>

namespace vsensor {
namespace {

// A design's output and traced changes pile up until a piece ends.
constexpr std::int64_t kMaxPiece = 4096;
constexpr double kMaxPieceSeconds = 100e-6;
constexpr std::int64_t kMaxSteadyPiece = 1 << 24;
// Cycles laid out at a time: few after an input, since the next one throws them away.
constexpr std::int64_t kMinBatch = 8;
constexpr std::int64_t kMaxBatch = 128;

}  // namespace

bool SpanFeed::end_piece() {
  if (cycles_ == 0 || fed_ < cycles_) return false;
  sensor_.consume(std::exchange(cycles_, 0));
  next_launch_ = sensor_.next_launch();
  return true;
}

void SpanFeed::begin_piece() {
  const Span& next = sensor_.peek();
  urgent_ = next.frame_valid != span_.frame_valid || next.floating != span_.floating ||
            (prompt_lines && span_.in_line() && !next.in_line());
  span_ = next;
  if (on_span && !on_span(span_)) {
    span_.pixclk = (stream_.pins() & kPinPixclk) != 0 ? Pixclk::high : Pixclk::low;
    span_.row = nullptr;
    span_.serial = nullptr;
  }
  steady_ = stream_.steady(span_);
  const auto brief = static_cast<std::int64_t>(span_.clock.frequency.hertz() * kMaxPieceSeconds);
  const std::int64_t max =
      steady_ && !short_pieces ? kMaxSteadyPiece : std::clamp<std::int64_t>(brief, 1, kMaxPiece);
  cycles_ = urgent_ ? 1 : std::min(span_.count, max);
  fed_ = 0;
}

bool SpanFeed::try_burst(Time limit) {
  if (!play_burst || urgent_ || !stream_.empty() || !stream_.on_the_edges(span_)) return false;
  const SpanLevels levels(span_, stream_.wired());
  std::int64_t cycles = cycles_ - fed_;
  if (span_.launch(cycles_) > limit) {
    cycles = std::min(cycles, span_.clock.first_edge_after(limit) / 2 - span_.first - fed_);
  }
  if (!levels.clocked || cycles <= 0) return false;

  EdgeWalker walker(span_.clock, 2 * (span_.first + fed_));
  const std::int64_t edges = play_burst(levels, fed_, cycles, walker);
  if (edges == 0) return false;
  fed_ += (edges + 1) / 2;
  // The last cycle brings the stream up to date, and leaves its second edge if that is still due.
  stream_.add(span_, fed_ - 1, 1);
  stream_.take(edges % 2 == 0 ? kNever : stream_.next_time());
  return true;
}

void SpanFeed::feed(Time limit) {
  if (cycles_ == 0) begin_piece();
  if (steady_) {
    stream_.add(span_, 0, 1);
    fed_ = cycles_;
  } else if (!try_burst(limit)) {
    const std::int64_t cycles = std::min(cycles_ - fed_, batch_);
    stream_.add(span_, fed_, cycles);
    fed_ += cycles;
    batch_ = std::min(2 * batch_, kMaxBatch);
  }
  next_launch_ = span_.launch(fed_);
  if (urgent_) end_piece();
}

void SpanFeed::catch_up(Time time) {
  cycles_ = 0;
  sensor_.run_until(time);
  restart(time);
}

void SpanFeed::restart(Time time) {
  cycles_ = 0;
  batch_ = kMinBatch;
  stream_.cancel_after(time);
  next_launch_ = sensor_.next_launch();
}

}  // namespace vsensor

#include "testbenches/kernel/pin_receiver.h"

#include <algorithm>
#include <utility>

namespace vsensor {
namespace {

// Bounds the memory that a stuck LV can take.
constexpr std::size_t kMaxSamplesHeld = 1 << 14;

}  // namespace

PinReceiver::PinReceiver(const CameraSignals& signals, FrameMeter& meter)
    : signals_(signals), meter_(meter) {
  spawn_method(
      "follow_sync",
      {&signals.frame_valid.value_changed_event(), &signals.line_valid.value_changed_event()},
      [this] { on_sync(); });
}

void PinReceiver::begin_span(const Span& span, bool has_edges) {
  const bool clocked =
      has_edges && span.pixclk_runs() && (span.floating & (kFloatPixclk | kFloatSync)) == 0;
  if (clocked != clocked_ || samples_.size() >= kMaxSamplesHeld) flush(span.launch(0));
  clocked_ = clocked;
  capture_level_ = span.pixclk == Pixclk::falls_first;
  rate_ = span.clock.frequency;
  after_reset_ = after_reset_ || span.in_reset;
  frame_valid_inverted_ = span.frame_valid_inverted;
  line_valid_inverted_ = span.line_valid_inverted;
  if (span.in_frame() && !frame_valid_) {
    has_info_ = span.frame != nullptr;
    if (has_info_) info_ = *span.frame;
  }
}

void PinReceiver::observe(const Span& span) {
  if (!clocked_) pass_on(span);
}

void PinReceiver::on_sync() {
  flush(kernel_.now());
  line_valid_ = signals_.line_valid.read() != line_valid_inverted_;
  if (frame_valid_ == (signals_.frame_valid.read() != frame_valid_inverted_)) return;
  frame_valid_ = !frame_valid_;
  // A frame begins and ends with FV, ahead of the next clock.
  if (clocked_) pass_on(measured_span(0, false));
}

void PinReceiver::flush(Time time) {
  if (clocks_ > 0) {
    Span span = measured_span(std::exchange(clocks_, 0), line_valid_);
    if (!samples_.empty()) {
      row_.assign(samples_.size(),
                  [this](std::uint16_t* row) { std::copy(samples_.begin(), samples_.end(), row); });
      span.row = &row_;
    }
    pass_on(span);
    samples_.clear();
  }
  since_ = time;
}

Span PinReceiver::measured_span(std::int64_t clocks, bool line_valid) const {
  Span span;
  span.clock = {since_, rate_};
  span.count = clocks;
  span.pixclk = Pixclk::rises_first;
  span.frame_valid = frame_valid_;
  span.line_valid = line_valid;
  span.frame = has_info_ ? &info_ : nullptr;
  return span;
}

void PinReceiver::pass_on(Span span) {
  if (std::exchange(meter_saw_frame_valid_, span.in_frame()) != span.in_frame()) {
    span.in_reset = std::exchange(after_reset_, false) || span.in_reset;
  }
  meter_.observe(span);
}

}  // namespace vsensor

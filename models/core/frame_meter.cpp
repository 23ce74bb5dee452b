#include "models/core/frame_meter.h"

#include <algorithm>
#include <utility>

#include "models/core/extclk_follower.h"

namespace vsensor {
namespace {

// Far beyond any window; only an LV that is stuck high gets there.
constexpr std::int64_t kMaxLineLength = 1 << 14;
constexpr std::size_t kMaxLines = 1 << 13;
// Stands for the pixel clock of a frame in which it has changed, until FV falls.
constexpr double kUnsteadyClock = 0;

}  // namespace

std::vector<std::uint16_t> MeasuredFrame::rectangle() const {
  const std::size_t size = static_cast<std::size_t>(width) * height;
  if (pixels.size() == size) return pixels;
  std::vector<std::uint16_t> result(size);
  auto from = pixels.begin();
  auto to = result.begin();
  for (const Line& line : lines) {
    std::copy_n(from, line.length, to);
    from += line.length;
    to += width;
  }
  return result;
}

void FrameMeter::observe(const Span& span) {
  const bool serial = span.serial != nullptr;
  const bool driven = serial || (span.floating & (kFloatPixclk | kFloatSync)) == 0;
  const bool clocked = serial || (driven && span.pixclk_runs());
  const bool rises = span.in_frame() && !was_valid_;
  was_valid_ = span.in_frame();
  if (in_frame_ && !(driven && span.in_frame())) end_frame(span);
  if (span.in_reset || (rises && !clocked)) rise_clock_.reset();
  if (!clocked) return;
  if (rises) begin_frame(span);
  if (in_frame_ && span.count > 0 && span.clock.frequency.hertz() != frame_.pixclk_hz) {
    frame_.pixclk_hz = kUnsteadyClock;
  }
  if (in_frame_ && span.in_line()) {
    add_pixels(span);
  } else {
    end_line();
  }
  clocks_ += span.count;
}

void FrameMeter::begin_frame(const Span& span) {
  MeasuredFrame fresh;
  fresh.lines = std::move(frame_.lines);
  fresh.pixels = std::move(frame_.pixels);
  frame_ = std::move(fresh);
  frame_.lines.clear();
  frame_.pixels.clear();
  frame_.start = span.launch(0);
  frame_.pixclk_hz = span.clock.frequency.hertz();
  if (span.frame != nullptr) frame_.info = *span.frame;
  if (rise_clock_ && !frame_.info.after_standby) frame_.period_clocks = clocks_ - *rise_clock_;
  rise_clock_ = clocks_;
  in_frame_ = true;
  ragged_ = false;
  keep_ = on_start && on_start(frame_.start);
  if (keep_) {
    frame_.pixels.reserve(static_cast<std::size_t>(std::clamp(frame_.info.lines, 0, 2048)) *
                          std::min(frame_.info.line_length, 4096));
  }
}

void FrameMeter::add_pixels(const Span& span) {
  if (line_length_ == 0) {
    if (static_cast<std::size_t>(frame_.height) == kMaxLines) return;
    if (frame_.height == 0) {
      first_line_clock_ = clocks_;
      frame_.lead_clocks = clocks_ - rise_clock_.value_or(clocks_);
    }
    if (frame_.height == 1) frame_.line_clocks = clocks_ - first_line_clock_;
    ++frame_.height;
    if (keep_) frame_.lines.push_back({span.launch(0), 0});
  }
  const int count = static_cast<int>(std::min(span.count, kMaxLineLength - line_length_));
  line_length_ += count;
  if (!keep_) return;
  frame_.lines.back().length = line_length_;
  if (const std::uint16_t* dout = span.dout()) {
    frame_.pixels.insert(frame_.pixels.end(), dout, dout + count);
  } else {
    frame_.pixels.insert(frame_.pixels.end(), count, span.steady_dout);
  }
}

void FrameMeter::end_line() {
  if (line_length_ == 0) return;
  ragged_ = ragged_ || (frame_.height > 1 && line_length_ != frame_.width);
  frame_.width = std::max(frame_.width, std::exchange(line_length_, 0));
}

void FrameMeter::end_frame(const Span& span) {
  end_line();
  in_frame_ = false;
  frame_.end = span.launch(0);
  frame_.fv_clocks = clocks_ - rise_clock_.value_or(clocks_);
  if (frame_.pixclk_hz == kUnsteadyClock) {
    frame_.pixclk_hz = roundest_rate(frame_.fv_clocks, frame_.end - frame_.start).hertz();
  }
  frame_.complete = !ragged_ && frame_.height > 0 && frame_.fv_clocks >= frame_.info.fv_clocks;
  if (on_end) on_end(frame_);
}

}  // namespace vsensor

#include "models/core/sequencer.h"

#include <algorithm>

#include "base/divide.h"

namespace vsensor {
namespace {

// The span of a sensor with nothing to do: hours at any pixel clock.
constexpr std::int64_t kMaxSpan = std::int64_t{1} << 40;

bool line_valid_level(LineValid format, bool normal, bool continuous, bool frame_valid) {
  switch (format) {
    case LineValid::continuous:
      return continuous;
    case LineValid::continuous_xor_fv:
      return continuous != frame_valid;
    case LineValid::normal_xor_fv:
      return normal != frame_valid;
    default:
      return normal;
  }
}

}  // namespace

void Sequencer::at(Cycle when, Scope scope, std::function<void()> action) {
  timers_.emplace(std::max(when, now_), Timer{scope, std::move(action)});
}

void Sequencer::cancel(Scope scope) {
  for (auto timer = timers_.begin(); timer != timers_.end();) {
    timer = timer->second.scope == scope ? timers_.erase(timer) : std::next(timer);
  }
}

bool Sequencer::run_due_timers() {
  bool ran = false;
  for (; !timers_.empty() && timers_.begin()->first <= now_; ran = true) {
    timers_.extract(timers_.begin()).mapped().action();
  }
  return ran;
}

void Sequencer::start_raster(const Raster& raster, bool masked) {
  raster_ = raster;
  raster_start_ = now_;
  masked_ = masked;
  loaded_line_ = -1;
}

Sequencer::Place Sequencer::place_of(std::int64_t position) const {
  const std::int64_t from_first = position - raster_->first_line + raster_->data_before;
  const std::int64_t pitch = raster_->line_clocks;
  const std::int64_t line = floor_divide(from_first, pitch);
  return {line, from_first - line * pitch - raster_->data_before};
}

Cycle Sequencer::end_of_line() const {
  if (!raster_) return now_;
  const std::int64_t column = place_of(now_ - raster_start_).column;
  const std::int64_t end = raster_->line_length + raster_->data_after;
  return column > -raster_->data_before && column < end ? now_ + end - column : now_;
}

void Sequencer::describe(LineValid format, Span& span) {
  span.count = timers_.empty() ? kMaxSpan : timers_.begin()->first - now_;
  span.frame_valid = false;
  span.line_valid = false;
  span.row = nullptr;
  span.row_offset = 0;
  if (!raster_) return;

  const Raster& raster = *raster_;
  const std::int64_t position = now_ - raster_start_;
  const auto ends_in = [&](std::int64_t cycles) {
    if (cycles > 0) span.count = std::min(span.count, cycles);
  };
  if (!masked_) {
    span.frame_valid = position >= raster.fv_rise && position < raster.fv_fall;
    ends_in(raster.fv_rise - position);
    ends_in(raster.fv_fall - position);
    ends_in(raster.first_line - raster.data_before - position);
  }

  const auto [line, column] = place_of(position);
  const bool read_out = !masked_ && line >= 0 && line < raster.lines;
  const bool continuous = format == LineValid::continuous || format == LineValid::continuous_xor_fv;
  bool pulse = false;
  if (read_out || continuous) {
    const std::int64_t rise = position - column;
    const bool fits = rise >= 0 && rise + raster.line_length <= raster.length;
    pulse = (read_out || fits) && column >= 0 && column < raster.line_length;
    ends_in(-column);
    ends_in(raster.line_length - column);
    ends_in(raster.line_length + raster.data_after - column);
    ends_in(raster.line_clocks - raster.data_before - column);
  }
  span.line_valid = line_valid_level(format, pulse && read_out, pulse, span.frame_valid);

  if (read_out && column < raster.line_length + raster.data_after) {
    if (loaded_line_ != line) {
      loaded_line_ = static_cast<int>(line);
      row_.assign(raster.data_before + raster.line_length + raster.data_after,
                  source_(loaded_line_));
    }
    span.row = &row_;
    span.row_offset = static_cast<int>(column + raster.data_before);
  }
}

}  // namespace vsensor

#include "rtl_cosim/faults/pin_faults.h"

#include <algorithm>

namespace vsensor {

void PinFaults::stick_bit(int bit, bool level) {
  const auto mask = static_cast<std::uint16_t>(1U << bit);
  (level ? stuck_high_ : stuck_low_) |= mask;
  (level ? stuck_low_ : stuck_high_) &= static_cast<std::uint16_t>(~mask);
}

void PinFaults::clear() {
  queued_.clear();
  armed_.clear();
  stuck_high_ = 0;
  stuck_low_ = 0;
}

PinFaults::Place PinFaults::place_of(const Span& span) const {
  Place place = place_;
  place.new_frame = span.frame_valid && !was_frame_valid_;
  if (place.new_frame) place.row = -1;
  if (span.frame_valid && span.line_valid && (!was_line_valid_ || place.new_frame)) {
    ++place.row;
    place.column = 0;
    place.line_length = span.frame != nullptr ? span.frame->line_length : 0;
  }
  return place;
}

std::int64_t PinFaults::distance(const FrameFault& fault, const Place& place) {
  if (place.row != fault.row) return -1;
  switch (fault.kind) {
    case FrameFault::Kind::short_line:
      return std::max(place.line_length - fault.clocks, 0) - place.column;
    case FrameFault::Kind::long_line:
      return place.line_length - place.column;
    default:
      return fault.column - place.column;
  }
}

void PinFaults::apply(const Armed& armed, const Place& place, const Span& original, Span& span) {
  const FrameFault& fault = armed.fault;
  if (armed.done == 0) {
    const std::int64_t ahead = distance(fault, place);
    if (ahead > 0) span.count = std::min(span.count, ahead);
    if (ahead != 0) return;
  }
  if (fault.kind == FrameFault::Kind::cut_frame) {
    span.frame_valid = false;
    span.line_valid = false;
    return;
  }
  if (armed.done >= fault.clocks) return;
  span.count = std::min(span.count, fault.clocks - armed.done);
  switch (fault.kind) {
    case FrameFault::Kind::short_line:
      if (place.row == fault.row) span.line_valid = false;
      break;
    case FrameFault::Kind::long_line:
      span.line_valid = true;
      break;
    case FrameFault::Kind::frame_valid_glitch:
      span.frame_valid = !original.frame_valid;
      break;
    default:
      span.line_valid = !original.line_valid;
  }
}

void PinFaults::alter(Span& span) {
  const Span original = span;
  const Place place = place_of(span);
  if (place.new_frame) {
    for (const FrameFault& fault : queued_) apply({fault}, place, original, span);
  } else {
    for (const Armed& armed : armed_) apply(armed, place, original, span);
  }
  if ((stuck_high_ | stuck_low_) != 0) stick(span);
}

void PinFaults::stick(Span& span) {
  const auto stuck = [high = stuck_high_, low = stuck_low_](std::uint16_t value) {
    return static_cast<std::uint16_t>((value | high) & ~low);
  };
  span.steady_dout = stuck(span.steady_dout);
  if (span.row == nullptr) return;
  stuck_row_.assign(static_cast<std::size_t>(span.count),
                    [source = span, stuck](std::uint16_t* out) {
                      std::transform(source.dout(), source.dout() + source.count, out, stuck);
                    });
  span.row = &stuck_row_;
  span.row_offset = 0;
}

void PinFaults::arm_queued(Time now) {
  for (const Armed& armed : armed_) {
    if (armed.done == 0 && armed.fault.on_miss) armed.fault.on_miss(now);
  }
  armed_.clear();
  for (FrameFault& fault : queued_) armed_.push_back({std::move(fault)});
  queued_.clear();
}

void PinFaults::end_run(Time now) {
  while (!armed_.empty() || !queued_.empty()) arm_queued(now);
}

void PinFaults::passed(const Span& original) {
  place_ = place_of(original);
  if (place_.new_frame) arm_queued(original.launch(0));
  for (Armed& armed : armed_) {
    if (armed.done > 0 || distance(armed.fault, place_) == 0) armed.done += original.count;
  }
  place_.column += original.count;
  was_frame_valid_ = original.frame_valid;
  was_line_valid_ = original.line_valid;
}

}  // namespace vsensor

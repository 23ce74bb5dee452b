#pragma once

#include <array>
#include <vector>

#include "models/core/diagnostics.h"
#include "models/core/part.h"
#include "rtl_cosim/design/pin_timing.h"
#include "rtl_cosim/lockstep/pin_word.h"

namespace vsensor {

// When each change of the sensor's outputs reaches the design, for cycles that have been laid out
// ahead. This is where output delays, skew, jitter and the HiSPi bit times come in.
class PinSchedule {
 public:
  // `wired` is the pins that the design has.
  PinSchedule(const Part& part, PinWord wired, std::uint64_t seed, Diagnostics& diagnostics);

  void set_timing(const PinTiming& timing);
  const PinTiming& timing() const { return timing_; }
  // Whether every change of this span comes exactly on one of its clock's edges.
  bool on_the_edges(const Span& span) const {
    return timing_.ideal() && span.pixclk_delay == 0 && !sends_lanes(span);
  }
  // Whether nothing changes after the span's first launch.
  bool still(const Span& span, const SpanLevels& levels) const {
    return !(levels.clocked && (wired_ & kPinPixclk) != 0) && levels.row == nullptr &&
           !sends_lanes(span);
  }

  // Lays out cycles of a span. `edges` stands at the first one's launch, and moves on past them.
  // `pins` is what the design has at present.
  void add(const Span& span, const SpanLevels& levels, std::int64_t first, std::int64_t cycles,
           EdgeWalker& edges, PinWord pins);
  // For a cycle whose launch has passed outside the schedule.
  void add_middle_edge(Time time, Time launch, PinWord pins);
  // Forgets the cycles launched after `time`.
  void cancel_after(Time time);

  bool empty() const { return next_ == changes_.size(); }
  Time next_time() const { return empty() ? kNever : changes_[next_].time; }
  // Applies the changes that are due by `time`.
  PinWord take(Time time, PinWord pins) {
    for (; !empty() && changes_[next_].time <= time; ++next_) {
      pins = (pins & ~changes_[next_].mask) | changes_[next_].value;
    }
    return pins;
  }

 private:
  struct Change {
    Time time;
    Time launch;
    PinWord mask;
    PinWord value;
  };
  // From a launch: the output is unsettled from `opens` until `closes`.
  struct Window {
    Time opens = 0;
    Time closes = 0;
  };

  bool sends_lanes(const Span& span) const {
    return span.serial != nullptr && (wired_ & kPinLanes) != 0;
  }
  void insert(Time time, Time launch, PinWord mask, PinWord value);
  void add_delayed_cycle(const Span& span, Time launch, Time middle, PinWord before, PinWord pins,
                         bool clocked);
  void note_unsettled_edges(const Span& span, Time launch, Time half_period, PinWord pins);
  void add_lanes(const SerialLanes::Timing& lanes, const std::uint8_t* bits, Time launch,
                 Time period);
  Time random_between(Time least, Time most, Time launch, int purpose) const;

  const Part& part_;
  PinWord wired_;
  std::uint64_t seed_;
  Diagnostics& diagnostics_;
  PinTiming timing_;
  Time checked_half_period_ = 0;
  // Nothing can come before its launch, so where something should, all else is put off instead.
  Time clock_delay_ = 0;
  Window dout_;
  // For a fall, and for a rise.
  std::array<Window, 2> frame_valid_;
  std::array<Window, 2> line_valid_;

  std::vector<Change> changes_;
  std::size_t next_ = 0;
  std::vector<std::uint8_t> lane_bits_;
};

}  // namespace vsensor

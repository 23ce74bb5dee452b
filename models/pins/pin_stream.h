#pragma once

#include <vector>

#include "models/core/sensor.h"
#include "models/pins/pin_timing.h"
#include "models/pins/pin_word.h"

namespace vsensor {

inline constexpr DiagnosticKind kUnsettledEdge{
    "edge-in-unsettled-data", Severity::note,
    "With this pin timing, an edge of PIXCLK comes while DOUT is changing, so a design must not "
    "sample on it."};

// Turns spans into the changes of a sensor's outputs, in order of time: PIXCLK's edges, the data,
// the serial lanes' bits, and a board's delays and jitter. Every face gets its edges from here.
class PinStream {
 public:
  struct Change {
    Time time;
    Time launch;  // Of the cycle that it belongs to.
    PinWord mask;
    PinWord value;
  };

  // Pins outside `wired` stay 0 and cost nothing.
  explicit PinStream(PinWord wired) : wired_(wired) {}

  // The sensor gives its data sheet's delays, and takes the notes.
  void set_timing(const PinTiming& timing, Sensor& sensor, std::uint64_t seed);
  const PinTiming& timing() const { return timing_; }
  PinWord wired() const { return wired_; }

  // Whether every change of this span comes exactly on one of its clock's edges.
  bool on_the_edges(const Span& span) const {
    return timing_.ideal() && span.pixclk_delay == 0 && !sends_lanes(span);
  }
  // Whether nothing changes after the span's first launch.
  bool steady(const Span& span) const {
    const SpanLevels levels(span, wired_);
    return !levels.clocked && levels.row == nullptr && !sends_lanes(span);
  }

  // Lays out cycles of a span, after those laid out before.
  void add(const Span& span, std::int64_t first, std::int64_t cycles);
  // As add(), and then take() for each change before the next cycle, but faster.
  void sample(const Span& span, std::int64_t first, std::int64_t cycles,
              std::vector<PinSample>& samples);
  // Forgets the cycles launched after `time`.
  void cancel_after(Time time);

  // The changes that have not been taken.
  const Change* begin() const { return changes_.data() + next_; }
  const Change* end() const { return changes_.data() + changes_.size(); }
  bool empty() const { return next_ == changes_.size(); }
  Time next_time() const { return empty() ? kNever : changes_[next_].time; }
  // Applies the changes that are due by `time`, and returns pins().
  PinWord take(Time time) {
    for (; !empty() && changes_[next_].time <= time; ++next_) {
      pins_ = (pins_ & ~changes_[next_].mask) | changes_[next_].value;
    }
    return pins_;
  }
  PinWord pins() const { return pins_; }

 private:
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
  Time random_between(Time min, Time max, Time launch, int purpose) const;

  PinWord wired_;
  PinWord pins_ = 0;
  std::vector<Change> changes_;
  std::size_t next_ = 0;
  std::vector<std::uint8_t> lane_bits_;

  PinTiming timing_;
  std::uint64_t seed_ = 0;
  Diagnostics* diagnostics_ = nullptr;
  Time checked_half_period_ = 0;
  // Nothing can come before its launch, so where something should, all else is put off instead.
  Time clock_delay_ = 0;
  Window dout_;
  std::array<Window, 2> frame_valid_;  // Its fall, then its rise.
  std::array<Window, 2> line_valid_;
};

}  // namespace vsensor

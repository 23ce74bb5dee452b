#include "models/pins/pin_stream.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/hash.h"
#include "base/units.h"

namespace vsensor {

void PinStream::set_timing(const PinTiming& timing, Sensor& sensor, std::uint64_t seed) {
  timing_ = timing;
  seed_ = mix(seed, 0xDE1A);
  diagnostics_ = &sensor.diagnostics();
  checked_half_period_ = 0;
  clock_delay_ = std::max(timing.jitter, -timing.skew);
  const auto window = [&](const OutputDelay& sheet) {
    const std::array<Window, 5> by_choice{{{0, 0},
                                           {sheet.min, sheet.min},
                                           {sheet.typical, sheet.typical},
                                           {sheet.max, sheet.max},
                                           {sheet.min, sheet.max}}};
    const Window& delay = by_choice.at(static_cast<std::size_t>(timing.output_delay));
    // An edge breaks the hold time just before a change, and the setup time just after it.
    const Window unsettled{delay.opens + timing.skew - timing.hold,
                           delay.closes + timing.skew + timing.setup};
    clock_delay_ = std::max(clock_delay_, -unsettled.opens);
    return unsettled;
  };
  const Part& part = sensor.part();
  dout_ = window(part.dout_delay);
  frame_valid_ = {window(part.frame_valid_delay.fall), window(part.frame_valid_delay.rise)};
  line_valid_ = {window(part.line_valid_delay.fall), window(part.line_valid_delay.rise)};
}

// A function of the cycle, so that laying it out again gives the same.
Time PinStream::random_between(Time min, Time max, Time launch, int purpose) const {
  if (min == max) return min;
  return min + static_cast<Time>(mix(mix(seed_, launch), purpose) % (max - min + 1));
}

inline void PinStream::insert(Time time, Time launch, PinWord mask, PinWord value) {
  mask &= wired_;
  if (mask == 0) return;
  changes_.push_back({time, launch, mask, value & mask});
  for (std::size_t i = changes_.size() - 1; i > 0 && changes_[i - 1].time > time; --i) {
    std::swap(changes_[i - 1], changes_[i]);
  }
}

// The scoreboard sees only garbage, so the cause is told here.
void PinStream::note_unsettled_edges(const Span& span, Time launch, Time half_period,
                                     PinWord pins) {
  checked_half_period_ = half_period;
  const Time opens = dout_.opens - span.pixclk_delay - timing_.jitter;
  const Time closes = dout_.closes - span.pixclk_delay + timing_.jitter;
  // Edges are counted from the launch. Two in a row are one of each kind.
  const Time first = opens / half_period + (opens >= 0 || opens % half_period == 0 ? 1 : 0);
  for (Time edge = first; edge < first + 2 && edge * half_period < closes; ++edge) {
    const char* name = ((pins & kPinPixclk) != 0) == (edge % 2 == 0) ? "rising" : "falling";
    diagnostics_->report(
        kUnsettledEdge, launch,
        fmt::format("DOUT is unsettled from {} before PIXCLK's {} edge until {} after it, so a "
                    "design that samples on that edge reads garbage",
                    format_duration(edge * half_period - opens), name,
                    format_duration(closes - edge * half_period)),
        name);
  }
}

void PinStream::add_delayed_cycle(const Span& span, Time launch, Time middle, PinWord before,
                                  PinWord pins, bool clocked) {
  // Edges that passed each other would be no clock at all.
  const Time jitter = std::min(timing_.jitter, (middle - launch - 1) / 2);
  const auto clock_edge = [&](Time time, PinWord level, int purpose) {
    time += clock_delay_ + span.pixclk_delay + random_between(-jitter, jitter, launch, purpose);
    insert(time, launch, kPinPixclk, level);
  };
  clock_edge(launch, pins, 0);

  const Time from = launch + clock_delay_;
  const PinWord changed = before ^ pins;
  if ((changed & kPinDout) != 0) {
    // Rounding makes half periods differ by a picosecond.
    if (clocked && !timing_.ideal() && std::abs(middle - launch - checked_half_period_) > 1) {
      note_unsettled_edges(span, launch, middle - launch, pins);
    }
    if (dout_.opens != dout_.closes) {
      // Each bit that is on its way may be read either way.
      const auto arrived = static_cast<PinWord>(random_between(0, kPinDout, launch, 1));
      insert(from + dout_.opens, launch, kPinDout, before ^ (changed & arrived));
    }
    insert(from + dout_.closes, launch, kPinDout, pins);
  }
  // These change once, somewhere in the window, as a design may use them as clocks.
  const auto level = [&](PinWord mask, const Window& window, int purpose) {
    if ((changed & mask) == 0) return;
    insert(from + random_between(window.opens, window.closes, launch, purpose), launch, mask, pins);
  };
  level(kPinFrameValid, frame_valid_[(pins & kPinFrameValid) != 0], 2);
  level(kPinLineValid, line_valid_[(pins & kPinLineValid) != 0], 3);
  level(kPinSignals | kPinFloating, dout_, 4);

  if (clocked) clock_edge(middle, ~pins, 5);
}

// The lanes' delays are in eighths of a bit, and the clock's edges lie in the middle of the bits.
void PinStream::add_lanes(const SerialLanes::Timing& lanes, const std::uint8_t* bits, Time launch,
                          Time period) {
  constexpr int kLanes = SerialLanes::kLanes;
  const int eighths = 8 * lanes.bits_per_cycle;
  const bool together =
      std::count(lanes.delay.begin(), lanes.delay.begin() + kLanes, lanes.delay[0]) == kLanes;
  for (int bit = 0; bit < lanes.bits_per_cycle; ++bit) {
    const PinWord levels = PinWord{bits[bit]} << kPinLanesShift;
    const auto at = [&](int delay) {
      return launch + clock_delay_ + period * (8 * bit + delay) / eighths;
    };
    for (int lane = 0; lane < (together ? 1 : kLanes); ++lane) {
      const PinWord mask = together ? kPinLaneData : 1U << (kPinLanesShift + lane);
      insert(at(lanes.delay[lane]) + timing_.skew, launch, mask | kPinLanesOn,
             levels | kPinLanesOn);
    }
    insert(at(4 + lanes.delay[kLanes]), launch, kPinLaneClock, levels);
  }
}

void PinStream::add(const Span& span, std::int64_t first, std::int64_t cycles) {
  if (wired_ == 0) return;
  changes_.erase(changes_.begin(), changes_.begin() + static_cast<std::ptrdiff_t>(next_));
  next_ = 0;
  PinWord before = pins_;
  for (const Change& change : changes_) before = (before & ~change.mask) | change.value;

  EdgeWalker edges(span.clock, 2 * (span.first + first));
  const bool serial = sends_lanes(span);
  SerialLanes::Timing lanes;
  if (serial) {
    lanes = span.serial->timing();
    lane_bits_.resize(cycles * lanes.bits_per_cycle);
    span.serial->bits(span, first, cycles, lane_bits_.data());
  } else if ((before & kPinLanes) != 0) {
    // Not before the last bits, which their lanes may delay.
    const Time last = changes_.empty() ? 0 : changes_.back().time;
    insert(std::max(last, edges.time() + clock_delay_), edges.time(), kPinLanes, 0);
  }

  const SpanLevels levels(span, wired_);
  const bool ideal = timing_.ideal() && span.pixclk_delay == 0;
  for (std::int64_t i = 0; i < cycles; ++i) {
    const Time launch = edges.time();
    edges.next();
    const Time middle = edges.time();
    edges.next();
    const PinWord launched = levels.launched(first + i);
    if (ideal) {
      insert(launch, launch, ~kPinLanes, launched);
      if (levels.clocked) insert(middle, launch, kPinPixclk, ~launched);
    } else {
      add_delayed_cycle(span, launch, middle, std::exchange(before, launched), launched,
                        levels.clocked);
    }
    if (serial) {
      add_lanes(lanes, &lane_bits_[i * lanes.bits_per_cycle], launch, edges.time() - launch);
    }
  }
}

void PinStream::sample(const Span& span, std::int64_t first, std::int64_t cycles,
                       std::vector<PinSample>& samples) {
  const SpanLevels levels(span, wired_);
  if (!levels.clocked || !on_the_edges(span) || !empty() || (pins_ & kPinLanes) != 0) {
    add(span, first, cycles);
    const Time end = span.launch(first + cycles);
    for (Time time = 0; (time = next_time()) < end;) samples.push_back({time, take(time)});
    return;
  }
  samples.resize(samples.size() + 2 * cycles);
  PinSample* out = samples.data() + samples.size() - 2 * cycles;
  EdgeWalker edges(span.clock, 2 * (span.first + first));
  for (std::int64_t cycle = first; cycle < first + cycles; ++cycle) {
    const PinWord launched = levels.launched(cycle);
    *out++ = {edges.time(), launched};
    edges.next();
    *out++ = {edges.time(), launched ^ kPinPixclk};
    edges.next();
  }
  pins_ = samples.back().pins;
}

void PinStream::cancel_after(Time time) {
  const auto later = [&](const Change& change) { return change.launch > time; };
  changes_.erase(
      std::remove_if(changes_.begin() + static_cast<std::ptrdiff_t>(next_), changes_.end(), later),
      changes_.end());
}

}  // namespace vsensor

#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "models/core/extclk_follower.h"
#include "rtl_cosim/design/connection.h"
#include "rtl_cosim/runtime/clocks.h"

namespace vsensor {

using abi::kSameEdge;

// Thrown when the design ends the simulation or hangs. what() is a clause such as "the design
// called $finish at capture.v:12". Report it as kDesignStopped, with what was awaited.
class DesignStopped : public std::runtime_error {
 public:
  DesignStopped(const std::string& what, Time at) : std::runtime_error(what), time(at) {}
  Time time;
};

// The levels that a design gives a camera; only those of its Connection have a meaning.
struct DutOutputs {
  bool scl = true;  // Low if the design or set_bus() pulls it low.
  bool sda = true;
  bool extclk = false;
  std::uint32_t inputs = 0;
};

// A design under test, with clocks of its own, as the lockstep loop and the pins level drive it.
// Whatever evaluates it may throw DesignStopped.
class Dut {
 public:
  virtual ~Dut() = default;

  virtual Connection connection(std::size_t camera) const = 0;
  // Call before a series of the calls below, as another design may have run on this thread.
  virtual void enter() {}

  Time now() const { return now_; }
  // When one of its clocks, delays or steps is next due.
  Time next_event() const { return next_event_; }
  // Moves the present on, where nothing is due.
  void idle_until(Time time) { now_ = time; }
  // `time` must not be past next_event(). There is a word for each camera. A clock's edge sees the
  // other pins' old levels.
  virtual void advance(Time time, const PinWord* pins) = 0;
  // For a single camera, as SpanFeed::play_burst: the same as advance() for each edge, but faster.
  // It ends early when there is news. Edges of the design's EXTCLK that are as forecast are none.
  virtual std::int64_t play(const SpanLevels&, std::int64_t, std::int64_t, EdgeWalker&,
                            ExtclkForecast&) {
    return 0;
  }
  // The same for its own events before `end`, while no pin changes. It may do nothing.
  virtual void run_alone(Time /*end*/, ExtclkForecast&) {}
  // The bus as all but the design drive it. With the resolved lines it would hold itself low.
  virtual void set_bus(std::size_t camera, bool scl, bool sda) = 0;
  // For a design that has the camera's EXTCLK as an input.
  virtual void set_extclk(std::size_t /*camera*/, Frequency /*frequency*/) {}

  virtual DutOutputs outputs(std::size_t camera) const = 0;
  // Whether outputs() may have changed since the last call.
  bool take_news() { return std::exchange(news_, false); }
  // Passes on the pixels that it has put out for that camera.
  virtual void flush(std::size_t /*camera*/) {}

 protected:
  struct OwnClock {
    std::uint8_t* level = nullptr;
    EdgeWalker edges;
    Time next = kNever;
  };

  void start_clock(OwnClock& clock, Frequency frequency, bool rises_after_half_a_period) {
    clock.next = kNever;
    if (frequency.stopped()) return;
    clock.edges =
        EdgeWalker({now_, frequency}, rises_after_half_a_period || *clock.level != 0 ? 1 : 2);
    clock.next = clock.edges.time();
    next_event_ = std::min(next_event_, clock.next);
  }

  // Toggles the clocks that are due. `other_event` is the next that is no clock's.
  void tick_clocks(Time other_event) {
    for (OwnClock& clock : clocks_) {
      if (clock.next == now_) {
        *clock.level ^= 1;
        clock.edges.next();
        clock.next = clock.edges.time();
      }
      other_event = std::min(other_event, clock.next);
    }
    next_event_ = other_event;
  }

  std::vector<OwnClock> clocks_;
  Time now_ = 0;
  Time next_event_ = kNever;
  bool news_ = true;
};

}  // namespace vsensor

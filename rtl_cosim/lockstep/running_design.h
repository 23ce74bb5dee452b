#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>

#include "models/core/diagnostics.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/design/ready_pattern.h"
#include "rtl_cosim/lockstep/trace_sink.h"
#include "rtl_cosim/scoreboard/beat.h"
#include "rtl_cosim/scoreboard/i2c_checker.h"

namespace vsensor {

// Thrown when the design ends the simulation or hangs. what() is a clause such as "the design
// called $finish at capture.v:12". Report it as kDesignStopped, with what was awaited.
class DesignStopped : public std::runtime_error {
 public:
  DesignStopped(const std::string& what, Time at) : std::runtime_error(what), time(at) {}

  Time time;
};

struct DesignRunOptions {
  std::uint64_t seed = 1;
  BeatSink* beats = nullptr;
  TraceSink* trace = nullptr;  // Needs BuildOptions::trace. Tracing begins turned off.
  bool quiet = false;          // Drops what the design prints, and writes to files.
  // The reference for all shortcuts: Verilator's own eval() after every change of an input.
  bool plain = false;
  I2cChecker* i2c = nullptr;
};

// What a scenario can do to a design. Each takes effect at the time that the design has reached.
class DesignControls {
 public:
  virtual ~DesignControls() = default;

  // The resets begin active. Releasing them queues the design file's `start` steps.
  virtual void set_resets(bool active) = 0;
  // Queues a step; a `port` step with nothing ahead of it is done at once. Throws InputError.
  virtual void perform(const DesignStep& step) = 0;
  // In place of the design file's `ready`. Throws InputError if the output has no such port.
  virtual void set_ready(const ReadyPattern& pattern) = 0;
  // Whether steps are still under way. An AXI write that gets no answer ends with a diagnostic.
  virtual bool busy() const = 0;
  // When the design last lowered SCLK, or 0.
  virtual Time last_bus_clock() const = 0;
  virtual void set_tracing(bool on) = 0;
};

// The levels that the design receives. A floating output reads 0.
struct DesignInputs {
  bool pixclk = false;
  bool frame_valid = false;
  bool line_valid = false;
  std::uint16_t dout = 0;
  std::uint8_t signals = 0;  // As Span::signals.
  // HiSPi: bits 0 to 3 are the data lanes and bit 4 the clock. Bit 5 is set while they are driven;
  // at rest both wires of each pair are low.
  std::uint8_t lanes = 0;
  // The bus as all but the design drive it. The resolved lines will not do: the design would hold
  // itself low.
  bool scl = true;
  bool sda = true;
};

// The levels that the design gives; only those that Design says it drives have a meaning.
struct DesignOutputs {
  bool scl = true;  // Resolved: low if the design or DesignInputs pulls it low.
  bool sda = true;
  bool extclk = false;
  std::uint32_t inputs = 0;  // Bit i is Part::inputs[i].
};

class Board;

// A design with its own clocks, resets and tap, driven an edge at a time, as from sc_signals.
// It is always plain, and applies no PinTiming.
// Whatever evaluates the design may throw DesignStopped.
class RunningDesign {
 public:
  // `extclk` is for a design that has it as an input.
  RunningDesign(const Design& design, Diagnostics& diagnostics, Frequency extclk,
                DesignRunOptions options);
  ~RunningDesign();
  RunningDesign(const RunningDesign&) = delete;
  RunningDesign& operator=(const RunningDesign&) = delete;

  // When one of the design's own clocks, delays or steps is next due, or kNever. It may change
  // with any call.
  Time next_event() const;
  // Runs all that is due up to `time`, and applies `inputs` then. If PIXCLK and other inputs
  // change in one call, its edge sees their old levels. Call at next_event() and on any change.
  void advance(Time time, const DesignInputs& inputs);
  DesignOutputs outputs() const;
  DesignControls& controls();
  // Hands the beats and traced changes so far to their sinks; advance() does so now and then.
  void flush();

 private:
  std::unique_ptr<Board> board_;
};

}  // namespace vsensor

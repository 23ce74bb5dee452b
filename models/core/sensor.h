#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bus/i2c/target.h"
#include "models/core/diagnostics.h"
#include "models/core/part.h"
#include "models/core/span.h"
#include "pixelpipe/imager.h"

namespace vsensor {

// One line of the bus log: all that passed between a start and a stop.
struct BusLogEntry {
  Time time = 0;
  std::string text;  // "0x5D write R0x04 column_size = 0x027F", with the reason for a refusal.
  bool acknowledged = true;
};

// A sensor as its faces see it: time-stamped inputs in, spans out, and no simulation kernel.
//
// An input at time t first runs the sensor until t, and shows from the first cycle launched after
// t. Times must not go back; one that does counts as the latest time seen.
class Sensor : public I2cPins {
 public:
  virtual const Part& part() const = 0;
  virtual Diagnostics& diagnostics() = 0;
  // Call run_until(t) before changing the scene or the light at t.
  virtual Imager& imager() = 0;

  // When the next cycle is launched.
  virtual Time next_launch() const = 0;
  // The span that begins with that cycle, as it will be if no input comes. It commits the sensor
  // to that first cycle, so give every input before next_launch() first. An input ends its life.
  virtual const Span& peek() = 0;
  // Passes the first cycles of peek(), at least one, to the observers.
  virtual void consume(std::int64_t cycles) = 0;
  // Consumes every cycle launched at or before `time`.
  virtual void run_until(Time time) = 0;

  enum class Probe { pins, before_faults };
  virtual void add_observer(SpanObserver& observer, Probe probe = Probe::pins) = 0;
  virtual void remove_observer(SpanObserver& observer) = 0;
  virtual void set_filter(SpanFilter* filter) = 0;

  // `pin` indexes Part::inputs.
  virtual void set_input(Time time, int pin, bool level) = 0;
  virtual bool input(int pin) const = 0;
  // EXTCLK runs at `frequency` from a rising edge at `time`, or has stopped.
  virtual void set_extclk(Time time, Frequency frequency) = 0;
  // Keeps the phase of a clock that wanders: the rising edge that is number `edge` since
  // set_extclk() came at `time`, and they now come at `rate`. See ExtclkFollower.
  virtual void track_extclk(Time time, std::int64_t edge, Frequency rate) = 0;
  virtual Frequency extclk() const = 0;

  // The 7-bit address that it answers to now.
  virtual std::uint8_t bus_address() const = 0;
  // Why it last gave no acknowledge.
  virtual const std::string& last_refusal() const = 0;
  virtual void listen_to_bus(std::function<void(const BusLogEntry&)> listener) = 0;
  // The user's line that the coming writes and pin changes stem from, for diagnostics.
  virtual void set_origin(const SourceLocation& origin) = 0;
  // Faults. Holding SDATA shows in the next sense_i2c().
  virtual void refuse_acknowledges(int count) = 0;
  virtual void hold_sdata_low(bool held) = 0;

  // Register access that takes no time. The read has no side effects.
  virtual std::uint16_t debug_read(std::uint16_t address) = 0;
  virtual void debug_write(Time time, std::uint16_t address, std::uint16_t value) = 0;

  // Why no further frame will reach the pins unless an input changes ("it is in standby: ..."),
  // or nothing if one is under way or will come.
  virtual std::optional<std::string> why_no_frame() = 0;
};

}  // namespace vsensor

#pragma once

#include <cstdint>
#include <string_view>

namespace vsensor::abi {

// A new value for one 32-bit word of a signal. All words of a wide signal come, the lowest first.
struct TraceChange {
  std::uint32_t word;
  std::uint32_t value;
};

// Verilator gives each word of each signal a number, its code. Both arrays go by code.
struct TraceState {
  std::uint32_t* values;
  // How many words with lower codes are wanted, which is also a wanted word's TraceChange::word.
  const std::uint32_t* wanted_below;
};

// Reads the signals of a design that was built with tracing. Delete it before the design.
class Tracer {
 public:
  virtual ~Tracer() = default;
  // The header of Verilator's own VCD. Each text lasts until the next call.
  virtual std::string_view header() = 0;
  // Its next piece: first every value, and then the changes since the last call.
  virtual std::string_view dump() = 0;

  // Whether compare() may take the place of every dump() after the first.
  virtual bool can_compare() const = 0;
  // Brings the wanted values up to date, and writes their changes. Returns the end of those.
  virtual TraceChange* compare(TraceState state, TraceChange* changes) = 0;
};

}  // namespace vsensor::abi

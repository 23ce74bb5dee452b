#pragma once

#include <optional>

#include "models/core/diagnostic_kinds.h"
#include "models/core/register_file.h"

namespace vsensor {

class Sensor;

// The checks that parts make of their settings, worded alike for all.
class SettingChecks {
 public:
  explicit SettingChecks(Sensor& sensor) : sensor_(sensor) {}

  // What the register table says against a write; the core calls this.
  void written(const Register& reg, std::uint16_t word);
  // Reports "is 10; the minimum is 21" or the like if `value` is outside min..max.
  void range(const DiagnosticKind& kind, std::uint16_t address, std::string_view what,
             std::int64_t value, std::int64_t min, std::int64_t max);
  // The same for a frequency, with 0.5% of slack for periods rounded in a testbench.
  void frequency(const DiagnosticKind& kind, std::string_view what, double hertz, double min,
                 double max, std::optional<std::uint16_t> address = {});
  // For the register that has just been written; `wanted` is 0 for even.
  void parity(std::uint16_t address, int wanted, std::string_view consequence);
  // For a field that has just been written, and must be 0 or a power of 2.
  void divider(Bits bits);
  // The rated range, in degrees Celsius.
  void temperature(double min, double max);
  // Reports trigger-too-early, and adds the shortest trigger period to the message.
  void early_trigger(std::string_view subject, std::string message);

  // Says why a legal setting does nothing, if it is `idle`.
  void note_idle(bool idle, Bits setting, const char* reason);
  // At a frame start: the writes that `hold` has kept from it.
  void note_held_writes(Bits hold);
  // The run depends on `what`, which no source documents; `guess` is what the model does.
  void note_guess(std::string_view what, std::string_view guess);

 private:
  Sensor& sensor_;
};

}  // namespace vsensor

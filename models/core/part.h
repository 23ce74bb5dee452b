#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "bus/i2c/transfer.h"
#include "models/core/diagnostics.h"
#include "models/core/driver.h"
#include "models/core/register_table.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor {

class Sensor;

// An input other than EXTCLK and the bus. Part::inputs[kResetBar] is reset_bar on every part.
struct InputPin {
  std::string_view name;
  bool rest = false;       // The level that lets the part run.
  std::string_view alias;  // Another spelling in the data sheet.
};

inline constexpr int kResetBar = 0;

// An entry of a scenario's `options`. Every value is held as a number.
struct Option {
  enum class Type { boolean, integer, real, word };

  std::string_view name;
  Type type = Type::boolean;
  double usual = 0;
  double least = 0;
  double most = 1;
  std::string_view meaning;
  std::vector<std::string> words;  // For Type::word; the value is the index.
};

// mono, and the options that every part has: die and temperature.
Option mono_option(bool usual);
std::vector<Option> with_common_options(std::vector<Option> own);

// What the data sheet asks of a bus controller; 0 where it asks nothing.
struct I2cLimits {
  double highest_hertz = 0;
  int least_extclks_per_period = 0;
  // SCLK's high time over its period.
  double least_duty = 0;
  double most_duty = 1;
  // Each is the longer of a time and a number of EXTCLK periods.
  struct Interval {
    Time time = 0;
    int extclks = 0;
  };
  Interval start_setup;
  Interval start_hold;
  Interval data_setup;
  Interval data_hold;
  Interval stop_setup;
};

// From PIXCLK's launch edge to an output's change.
struct OutputDelay {
  Time least = 0;
  Time typical = 0;
  Time most = 0;
};

struct SensorConfig {
  // Stopped if the clock will come from a pin.
  Frequency extclk;
  std::uint64_t seed = 1;
  bool noise = true;
  // Those that differ from the usual; see Part::parse_option.
  std::map<std::string, double, std::less<>> options;
  // Whether RESET_BAR is low at time 0. If not, the part begins powered, reset and ready.
  bool begins_in_reset = false;
};

// Everything about a part that does not change.
struct Part {
  std::string_view name;     // "mt9t031"
  std::string_view summary;  // For `vsensor list`.
  RegisterTable registers;
  int address_bytes = 1;  // With 2, addresses count bytes, so registers are 2 apart.
  // The 7-bit addresses that straps or registers can give it, the usual one first.
  std::vector<std::uint8_t> bus_addresses;
  I2cLimits i2c_limits;
  Frequency usual_extclk;
  // Power-up: how long RESET_BAR is held low, and how many EXTCLKs then pass before an access.
  Time reset_time = 0;
  std::int64_t extclks_after_reset = 0;
  // If set, a reset after power-up needs only this many EXTCLK periods.
  int later_reset_extclks = 0;
  std::vector<InputPin> inputs;
  std::vector<std::string_view> outputs;  // Besides PIXCLK, FV, LV and DOUT.
  bool has_serial_lanes = false;
  bool captured_on_rising_edge = false;  // After reset.
  OutputDelay dout_delay;
  OutputDelay frame_valid_delay;
  OutputDelay line_valid_delay;
  PixelArray array;
  std::vector<Option> options;
  std::vector<DiagnosticKind> diagnostics;  // Besides common_diagnostics().
  std::shared_ptr<const Driver> driver;
  std::unique_ptr<Sensor> (*make)(const Part&, const SensorConfig&) = nullptr;

  // These throw InputError, with the nearest spelling. Names are in any letter case.
  int input_index(std::string_view pin, const SourceLocation& where) const;
  // A number ("0x05", "R0x05", "5") or a name. Any address that the bus can carry is accepted.
  std::uint16_t register_address(std::string_view text, const SourceLocation& where) const;
  void parse_option(std::string_view option, std::string_view value, const SourceLocation& where,
                    SensorConfig& config) const;

  // Transfers as the data sheet draws them, to the 7-bit address `device`.
  I2cTransfer write_transfer(std::uint8_t device, std::uint16_t address,
                             const std::vector<std::uint16_t>& values) const;
  I2cTransfer read_transfer(std::uint8_t device, std::uint16_t address, int words = 1) const;
};

// In name order.
const std::vector<const Part*>& all_parts();
// Any letter case. Throws InputError.
const Part& find_part(std::string_view name, const SourceLocation& where = {});

// A powered-up sensor of that part.
std::unique_ptr<Sensor> make_sensor(const Part& part, const SensorConfig& config);

}  // namespace vsensor

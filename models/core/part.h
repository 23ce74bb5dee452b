#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bus/i2c/transfer.h"
#include "models/core/diagnostics.h"
#include "models/core/driver.h"
#include "models/core/register_table.h"
#include "models/core/span.h"
#include "pixelpipe/pixel_array.h"

namespace vsensor {

class Sensor;

enum class InputRole { reset, trigger, standby, output_enable, address_strap, other };
enum class OutputRole { strobe, flash, other };

// An input other than EXTCLK and the bus.
struct InputPin {
  std::string_view name;
  InputRole role = InputRole::other;
  bool rest = false;       // The level that lets the part run.
  std::string_view alias;  // Another spelling in the data sheet.
};

// An output other than PIXCLK, FV, LV, DOUT and the serial pairs.
struct OutputPin {
  std::string_view name;
  OutputRole role = OutputRole::other;
};

// The two pins of one lane of a serial interface.
struct SerialPair {
  static constexpr int kClock = SerialLanes::kLanes;

  std::string_view positive;
  std::string_view negative;
  int lane = 0;  // A data lane from 0, or kClock.
};

// Where every part has its reset pin in Part::inputs. It is active low.
inline constexpr int kResetBar = 0;
inline constexpr std::size_t kMaxInputs = 12;
inline constexpr std::size_t kMaxOutputs = 5;  // What Span::floating has room for.

// An entry of a scenario's `options`. Every value is held as a number.
struct Option {
  enum class Type { boolean, integer, real, word };

  std::string_view name;
  Type type = Type::boolean;
  double default_value = 0;
  double min = 0;
  double max = 1;
  std::string_view meaning;
  std::vector<std::string> words;  // For Type::word; the value is the index.
};

Option mono_option(bool by_default);

// What the data sheet asks of a bus controller; 0 where it asks nothing.
struct I2cLimits {
  double max_hertz = 0;
  int min_extclks_per_period = 0;
  // SCLK's high time over its period.
  double min_duty = 0;
  double max_duty = 1;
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
  Time min = 0;
  Time typical = 0;
  Time max = 0;
};

struct EdgeDelays {
  OutputDelay rise;
  OutputDelay fall;
};

// A field that can keep frames from the pins, with the value that lets them through.
struct OutputSwitch {
  Bits bits;
  int value = 0;
};

struct SensorConfig {
  // Stopped if the clock will come from a pin.
  Frequency extclk;
  std::uint64_t seed = 1;
  bool noise = true;
  // Those that differ from their defaults; see Part::parse_option.
  std::map<std::string, double, std::less<>> options;
  // Whether RESET_BAR is low at time 0. If not, the part begins powered, reset and ready.
  bool begins_in_reset = false;
};

// Everything about a part that does not change.
struct Part {
  std::string_view name;                  // "mt9t031"
  std::string_view summary;               // For `vsensor list`.
  std::vector<std::string_view> aliases;  // Other names that it is sold under, in lower case.
  RegisterTable registers;
  std::vector<OutputSwitch> output_switches;
  int address_bytes = 1;  // With 2, addresses count bytes, so registers are 2 apart.
  // The 7-bit addresses that straps or registers can give it, the default first.
  std::vector<std::uint8_t> bus_addresses;
  I2cLimits i2c_limits;
  Frequency default_extclk;
  // Power-up: how long RESET_BAR is held low, and how many EXTCLKs then pass before an access.
  Time reset_time = 0;
  std::int64_t extclks_after_reset = 0;
  // If set, a reset after power-up needs only this many EXTCLK periods.
  int later_reset_extclks = 0;
  std::vector<InputPin> inputs;
  std::vector<OutputPin> outputs;
  std::vector<SerialPair> serial_pairs;
  // Words, with spaces between, by which `new-design` knows a design's ports for those pairs.
  std::string_view serial_port_words;
  bool captured_on_rising_edge = false;  // After reset.
  OutputDelay dout_delay;
  EdgeDelays frame_valid_delay;
  EdgeDelays line_valid_delay;
  PixelArray array;
  std::vector<Option> options;
  std::vector<DiagnosticKind> diagnostics;  // Besides common_diagnostics().
  std::shared_ptr<const Driver> driver;
  std::unique_ptr<Sensor> (*make)(const Part&, const SensorConfig&) = nullptr;

  // Its own, and those that every part has: die, temperature and bus_address. Set bus_addresses
  // first.
  void set_options(std::vector<Option> own);

  // By its name or an alias, in any letter case.
  bool is_called(std::string_view text) const;
  // Indexes of `inputs` and `outputs`: the first pin with that role, or with that exact name.
  std::optional<int> find_input(InputRole role) const;
  std::optional<int> find_input(std::string_view pin) const;
  std::optional<int> find_output(OutputRole role) const;
  std::optional<int> find_output(std::string_view pin) const;
  // By either pin's name, or by lane; null if it has none.
  const SerialPair* find_pair(std::string_view pin) const;
  const SerialPair* find_pair(int lane) const;

  // These throw InputError, with the nearest spelling. Names are in any letter case.
  int input_index(std::string_view pin, const SourceLocation& where) const;
  // A number ("0x05", "R0x05", "5") or a name. Any address that the bus can carry is accepted.
  std::uint16_t register_address(std::string_view text, const SourceLocation& where) const;
  void parse_option(std::string_view option, std::string_view value, const SourceLocation& where,
                    SensorConfig& config) const;
  // Each is NAME=VALUE.
  void parse_options(const std::vector<std::string>& settings, const SourceLocation& where,
                     SensorConfig& config) const;

  // Transfers as the data sheet draws them, to the 7-bit address `device`.
  I2cTransfer write_transfer(std::uint8_t device, std::uint16_t address,
                             const std::vector<std::uint16_t>& values) const;
  I2cTransfer read_transfer(std::uint8_t device, std::uint16_t address, int words = 1) const;
};

// In name order.
const std::vector<const Part*>& all_parts();
// With the aliases.
std::vector<std::string> part_names();
// By name or alias, in any letter case. Throws InputError.
const Part& find_part(std::string_view name, const SourceLocation& where = {});

// A powered-up sensor of that part.
std::unique_ptr<Sensor> make_sensor(const Part& part, const SensorConfig& config);

}  // namespace vsensor

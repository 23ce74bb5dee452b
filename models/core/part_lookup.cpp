#include "models/core/part.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

std::optional<double> option_number(const Option& option, std::string_view text) {
  if (option.type == Option::Type::real) return parse_real(text);
  if (option.type == Option::Type::word) {
    for (std::size_t i = 0; i < option.words.size(); ++i) {
      if (option.words[i] == to_lower(text)) return i;
    }
    return std::nullopt;
  }
  if (const auto level = parse_boolean(text); level && option.min == 0 && option.max <= 3) {
    return *level ? 1 : 0;
  }
  if (const auto number = parse_integer(text)) return static_cast<double>(*number);
  return std::nullopt;
}

std::string expected_text(const Option& option) {
  if (option.type == Option::Type::boolean) return "true or false";
  if (option.type == Option::Type::word) return "one of " + join(option.words, ", ");
  return fmt::format("a {}number from {} to {}", option.type == Option::Type::real ? "" : "whole ",
                     option.min, option.max);
}

template <typename Pin, typename Test>
std::optional<int> index_where(const std::vector<Pin>& pins, Test test) {
  const auto found = std::find_if(pins.begin(), pins.end(), test);
  return found != pins.end() ? std::optional<int>(found - pins.begin()) : std::nullopt;
}

}  // namespace

Option mono_option(bool by_default) {
  return {"mono", Option::Type::boolean, by_default ? 1.0 : 0.0, 0, 1, "The monochrome version."};
}

void Part::set_options(std::vector<Option> own) {
  options = std::move(own);
  options.push_back({"die", Option::Type::integer, 1, 0, 4294967295.0,
                     "The seed of this die's fixed patterns and defects."});
  options.push_back({"temperature", Option::Type::real, 25, -40, 125,
                     "The die's temperature in degrees Celsius."});
  options.push_back({"bus_address", Option::Type::integer, static_cast<double>(bus_addresses.at(0)),
                     1, 0x7F, "The 7-bit address that it answers to in place of its default one."});
}

bool Part::is_called(std::string_view text) const {
  const std::string lower = to_lower(trim(text));
  return name == lower || std::count(aliases.begin(), aliases.end(), lower) != 0;
}

std::optional<int> Part::find_input(InputRole role) const {
  return index_where(inputs, [&](const InputPin& input) { return input.role == role; });
}

std::optional<int> Part::find_input(std::string_view pin) const {
  return index_where(inputs, [&](const InputPin& input) {
    return input.name == pin || (!pin.empty() && input.alias == pin);
  });
}

std::optional<int> Part::find_output(OutputRole role) const {
  return index_where(outputs, [&](const OutputPin& output) { return output.role == role; });
}

std::optional<int> Part::find_output(std::string_view pin) const {
  return index_where(outputs, [&](const OutputPin& output) { return output.name == pin; });
}

const SerialPair* Part::find_pair(std::string_view pin) const {
  const auto has_it = [&](const auto& one) { return one.positive == pin || one.negative == pin; };
  const auto index = index_where(serial_pairs, has_it);
  return index ? &serial_pairs[*index] : nullptr;
}

const SerialPair* Part::find_pair(int lane) const {
  const auto index = index_where(serial_pairs, [&](const auto& one) { return one.lane == lane; });
  return index ? &serial_pairs[*index] : nullptr;
}

int Part::input_index(std::string_view pin, const SourceLocation& where) const {
  if (const auto index = find_input(to_lower(pin))) return *index;
  std::vector<std::string> names;
  names.reserve(inputs.size());
  for (const InputPin& input : inputs) names.emplace_back(input.name);
  throw InputError(where, fmt::format("the {} has no input pin {}{}", name, in_quotes(pin),
                                      suggest(pin, names)));
}

std::uint16_t Part::register_address(std::string_view text, const SourceLocation& where) const {
  const std::string lower = to_lower(trim(text));
  if (const auto number = parse_integer(starts_with(lower, "r0x") ? lower.substr(1) : lower)) {
    if (*number >= 0 && *number < 1 << 8 * address_bytes)
      return static_cast<std::uint16_t>(*number);
    throw InputError(where, fmt::format("the register address {} does not fit the {}'s {} bits",
                                        in_quotes(text), name, 8 * address_bytes));
  }
  if (const Register* reg = registers.find(lower)) return reg->address;
  const std::string hint = suggest(lower, registers.names());
  throw InputError(
      where,
      fmt::format("the {} has no register {}{}", name, in_quotes(text),
                  hint.empty() ? fmt::format("; `vsensor regs {}` lists them", name) : hint));
}

void Part::parse_option(std::string_view option, std::string_view value,
                        const SourceLocation& where, SensorConfig& config) const {
  std::vector<std::string> names;
  for (const Option& known : options) {
    names.emplace_back(known.name);
    if (known.name != to_lower(option)) continue;
    const auto number = option_number(known, value);
    const bool ranged = known.type != Option::Type::word;
    if (!number || (ranged && (*number < known.min || *number > known.max))) {
      throw InputError(where, fmt::format("the option {} must be {}, not {}", known.name,
                                          expected_text(known), in_quotes(value)));
    }
    config.options[std::string(known.name)] = *number;
    return;
  }
  // Saying that a part with no monochrome version is in colour is merely true.
  if (to_lower(option) == "mono" && parse_boolean(value) == false) return;
  throw InputError(where, fmt::format("the {} has no option {}{}", name, in_quotes(option),
                                      suggest(option, names)));
}

void Part::parse_options(const std::vector<std::string>& settings, const SourceLocation& where,
                         SensorConfig& config) const {
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
      throw InputError(where, in_quotes(setting) + " has no value; write it like temperature=40");
    }
    parse_option(trim(setting.substr(0, equals)), trim(setting.substr(equals + 1)), where, config);
  }
}

I2cTransfer Part::write_transfer(std::uint8_t device, std::uint16_t address,
                                 const std::vector<std::uint16_t>& values) const {
  return register_transfer(device, address_bytes, address, false, register_bytes(values));
}

I2cTransfer Part::read_transfer(std::uint8_t device, std::uint16_t address, int words) const {
  return register_transfer(device, address_bytes, address, true,
                           std::vector<std::uint8_t>(2 * static_cast<std::size_t>(words)));
}

}  // namespace vsensor

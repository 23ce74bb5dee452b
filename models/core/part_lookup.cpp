#include "models/core/part.h"

#include <fmt/core.h>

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
  if (const auto level = parse_boolean(text); level && option.least == 0 && option.most <= 3) {
    return *level ? 1 : 0;
  }
  if (const auto number = parse_integer(text)) return static_cast<double>(*number);
  return std::nullopt;
}

std::string expected_text(const Option& option) {
  if (option.type == Option::Type::boolean) return "true or false";
  if (option.type == Option::Type::word) return "one of " + join(option.words, ", ");
  return fmt::format("a {}number from {} to {}", option.type == Option::Type::real ? "" : "whole ",
                     option.least, option.most);
}

std::vector<std::uint8_t> pointer_bytes(const Part& part, std::uint16_t address) {
  const auto low = static_cast<std::uint8_t>(address);
  if (part.address_bytes == 1) return {low};
  return {static_cast<std::uint8_t>(address >> 8), low};
}

}  // namespace

Option mono_option(bool usual) {
  return {"mono", Option::Type::boolean, usual ? 1.0 : 0.0, 0, 1, "The monochrome version."};
}

std::vector<Option> with_common_options(std::vector<Option> own) {
  own.push_back({"die", Option::Type::integer, 1, 0, 4294967295.0,
                 "The seed of this die's fixed patterns and defects."});
  own.push_back({"temperature", Option::Type::real, 25, -40, 125,
                 "The die's temperature in degrees Celsius."});
  return own;
}

int Part::input_index(std::string_view pin, const SourceLocation& where) const {
  const std::string wanted = to_lower(pin);
  std::vector<std::string> names;
  for (const InputPin& input : inputs) {
    if (input.name == wanted || (!wanted.empty() && input.alias == wanted)) {
      return static_cast<int>(names.size());
    }
    names.emplace_back(input.name);
  }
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
    if (!number || (ranged && (*number < known.least || *number > known.most))) {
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

I2cTransfer Part::write_transfer(std::uint8_t device, std::uint16_t address,
                                 const std::vector<std::uint16_t>& values) const {
  I2cMessage message{device, false, pointer_bytes(*this, address)};
  for (const std::uint16_t value : values) {
    message.bytes.push_back(static_cast<std::uint8_t>(value >> 8));
    message.bytes.push_back(static_cast<std::uint8_t>(value));
  }
  return {message};
}

I2cTransfer Part::read_transfer(std::uint8_t device, std::uint16_t address, int words) const {
  return {{device, false, pointer_bytes(*this, address)},
          {device, true, std::vector<std::uint8_t>(2 * static_cast<std::size_t>(words))}};
}

}  // namespace vsensor

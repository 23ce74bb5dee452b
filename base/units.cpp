#include "base/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "base/text.h"

namespace vsensor {
namespace {

struct Unit {
  std::string_view suffix;
  double scale;
};

// Longer suffixes must come before those that they end with.
std::optional<long double> parse_quantity(std::string_view text,
                                          std::initializer_list<Unit> units) {
  const std::string lower = to_lower(trim(text));
  for (const Unit& unit : units) {
    if (!ends_with(lower, unit.suffix)) continue;
    const auto number = parse_real(lower.substr(0, lower.size() - unit.suffix.size()));
    if (!number) return std::nullopt;
    return static_cast<long double>(*number) * unit.scale;
  }
  return std::nullopt;
}

std::string format_quantity(double value, std::initializer_list<Unit> units) {
  const Unit* unit = std::find_if(units.begin(), units.end() - 1,
                                  [&](const Unit& u) { return std::abs(value) >= u.scale; });
  return fmt::format("{:.6g} {}", value / unit->scale, unit->suffix);
}

}  // namespace

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::string digits = to_lower(trim(text));
  const bool negative = starts_with(digits, "-");
  if (negative || starts_with(digits, "+")) digits.erase(0, 1);
  const int base = starts_with(digits, "0x") ? 16 : starts_with(digits, "0b") ? 2 : 10;
  if (base != 10) digits.erase(0, 2);
  if (digits.empty() || digits.front() == '_' || digits.front() == '-') return std::nullopt;
  digits.erase(std::remove(digits.begin(), digits.end(), '_'), digits.end());
  const auto value = parse_digits<std::int64_t>(digits, base);
  return value && negative ? -*value : value;
}

std::optional<double> parse_real(std::string_view text) {
  text = trim(text);
  if (starts_with(text, "+")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::optional<bool> parse_boolean(std::string_view text) {
  const std::string word = to_lower(trim(text));
  if (word == "true" || word == "on" || word == "yes" || word == "1") return true;
  if (word == "false" || word == "off" || word == "no" || word == "0") return false;
  return std::nullopt;
}

Frequency parse_frequency(std::string_view text, const SourceLocation& where) {
  const auto hertz = parse_quantity(
      text, {{"ghz", 1e9}, {"mhz", 1e6}, {"khz", 1e3}, {"hz", 1}, {"m", 1e6}, {"k", 1e3}, {"", 1}});
  if (!hertz) {
    throw InputError(where, fmt::format("{} is not a frequency; write it like 48MHz, 74.25 MHz "
                                        "or 27e6",
                                        in_quotes(text)));
  }
  if (*hertz < 1 || *hertz > 1e10L) {
    throw InputError(where,
                     fmt::format("the frequency {} is outside 1 Hz to 10 GHz", in_quotes(text)));
  }
  return Frequency(std::llround(*hertz * 1000), 1000);
}

Time parse_duration(std::string_view text, const SourceLocation& where) {
  const auto time = parse_quantity(text, {{"ps", 1},
                                          {"ns", 1e3},
                                          {"us", 1e6},
                                          {"\u00b5s", 1e6},
                                          {"\u03bcs", 1e6},
                                          {"ms", 1e9},
                                          {"s", 1e12}});
  if (!time) {
    throw InputError(where, fmt::format("{} is not a time; write it with a unit (s, ms, us, ns "
                                        "or ps), like 2ms",
                                        in_quotes(text)));
  }
  if (*time < 0 || *time > 86'400 * static_cast<long double>(kSecond)) {
    throw InputError(where, fmt::format("the time {} is outside 0 to 86400 s", in_quotes(text)));
  }
  return std::llround(*time);
}

std::string format_frequency(double hertz) {
  return format_quantity(hertz, {{"MHz", 1e6}, {"kHz", 1e3}, {"Hz", 1}});
}

Time round_up_duration(Time time) {
  Time step = 1;
  while (time / step >= 1'000'000) step *= 10;
  return (time + step - 1) / step * step;
}

std::string format_duration(Time time) {
  return format_quantity(static_cast<double>(time),
                         {{"s", 1e12}, {"ms", 1e9}, {"us", 1e6}, {"ns", 1e3}, {"ps", 1}});
}

}  // namespace vsensor

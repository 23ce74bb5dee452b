#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.h"
#include "base/time.h"

namespace vsensor {

// Nothing unless all of `digits` is a number in that base which fits the type.
template <class Integer>
std::optional<Integer> parse_digits(std::string_view digits, int base) {
  Integer value = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

// Decimal (a leading zero changes nothing), 0x hexadecimal or 0b binary, with an optional sign
// and `_` between digits.
std::optional<std::int64_t> parse_integer(std::string_view text);
// A finite number, whatever the locale.
std::optional<double> parse_real(std::string_view text);
// true, on, yes or 1; false, off, no or 0; in any letter case.
std::optional<bool> parse_boolean(std::string_view text);

// "48MHz", "74.25 MHz" or "27e6", from 1 Hz to 10 GHz. Throws InputError.
Frequency parse_frequency(std::string_view text, const SourceLocation& where);
// "2ms" or "1.5 us", up to a day; the unit is required. Throws InputError.
Time parse_duration(std::string_view text, const SourceLocation& where);

std::string format_frequency(double hertz);  // "74.25 MHz"
std::string format_duration(Time time);      // "83.274 ms"
// Up to the digits that format_duration() shows, so that a minimum can be used as it is printed.
Time round_up_duration(Time time);

}  // namespace vsensor

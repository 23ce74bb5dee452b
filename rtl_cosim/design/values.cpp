#include "rtl_cosim/design/values.h"

#include <algorithm>
#include <charconv>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

constexpr int kMaxBitIndex = 65535;

std::optional<std::uint64_t> parse_unsigned_digits(std::string digits, int base) {
  digits.erase(std::remove(digits.begin(), digits.end(), '_'), digits.end());
  std::uint64_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stopped_at, error] = std::from_chars(digits.data(), end, value, base);
  if (error != std::errc() || stopped_at != end) return std::nullopt;
  return value;
}

std::optional<std::uint64_t> parse_verilog_literal(const std::string& text, std::size_t tick) {
  const auto width = tick == 0 ? 64 : parse_unsigned_digits(text.substr(0, tick), 10);
  if (!width || tick + 2 >= text.size()) return std::nullopt;
  const std::size_t radix = std::string_view("bodh").find(text[tick + 1]);
  if (radix == std::string_view::npos) return std::nullopt;
  constexpr int kBases[] = {2, 8, 10, 16};
  const auto value = parse_unsigned_digits(text.substr(tick + 2), kBases[radix]);
  if (value && *width < 64 && (*value >> *width) != 0) return std::nullopt;
  return value;
}

}  // namespace

PortName parse_port_name(std::string_view text, const SourceLocation& where) {
  PortName port;
  port.where = where;
  std::string_view name = trim(text);
  if (starts_with(name, "~")) {
    port.invert = true;
    name = trim(name.substr(1));
  }
  if (const std::size_t open = name.rfind('['); open != name.npos && ends_with(name, "]")) {
    const auto ends = split(name.substr(open + 1, name.size() - open - 2), ':');
    const auto high = parse_integer(trim(ends.front()));
    const auto low = parse_integer(trim(ends.back()));
    if (ends.size() > 2 || !high || !low || std::min(*high, *low) < 0 ||
        std::max(*high, *low) > kMaxBitIndex) {
      throw InputError(where, in_quotes(text) + " is not a slice such as gpio[3] or gpio[11:2]");
    }
    port.slice =
        BitRange{static_cast<int>(std::max(*high, *low)), static_cast<int>(std::min(*high, *low))};
    name = trim(name.substr(0, open));
  }
  if (name.empty()) throw InputError(where, "a port's name is missing");
  port.name = name;
  return port;
}

BitRange read_bit_range(const Yaml& node) {
  const std::vector<Yaml> ends = node.items();
  if (ends.empty() || ends.size() > 2) node.fail("bits are given as [high, low]");
  const auto first = static_cast<int>(ends.front().integer(0, kMaxBitIndex));
  const auto last = static_cast<int>(ends.back().integer(0, kMaxBitIndex));
  if (first < last) node.fail("bits are given as [high, low], the higher one first");
  return {first, last};
}

PortName read_port_name(const Yaml& node) {
  if (!node.is_map()) return parse_port_name(node.text(), node.where());
  node.allow_keys({"port", "invert", "bits"});
  PortName port = parse_port_name(node.require("port").text(), node.require("port").where());
  if (const auto invert = node.find("invert")) port.invert = port.invert != invert->boolean();
  if (const auto bits = node.find("bits")) {
    if (port.slice) bits->fail("the port has a slice already");
    port.slice = read_bit_range(*bits);
  }
  return port;
}

std::optional<PortValue> parse_port_value(std::string_view text) {
  const std::string word = to_lower(trim(text));
  if (word == "high" || word == "low") return PortValue{word == "high"};
  if (const auto level = parse_boolean(word)) return PortValue{*level};
  if (const auto number = parse_integer(word)) {
    return PortValue{static_cast<std::uint64_t>(*number), *number < 0};
  }
  std::optional<std::uint64_t> value;
  if (starts_with(word, "0x")) value = parse_unsigned_digits(word.substr(2), 16);
  if (const std::size_t tick = word.find('\''); tick != word.npos) {
    value = parse_verilog_literal(word, tick);
  }
  return value ? std::optional(PortValue{*value}) : std::nullopt;
}

}  // namespace vsensor

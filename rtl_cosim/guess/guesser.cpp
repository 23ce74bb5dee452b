#include "rtl_cosim/guess/guesser.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <tuple>

#include "base/text.h"

namespace vsensor {

std::string yaml_scalar(std::string_view text) {
  const auto harmless = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '.' || c == '/' || c == '-';
  };
  if (!text.empty() && text[0] != '-' && to_lower(text) != "null" &&
      std::all_of(text.begin(), text.end(), harmless)) {
    return std::string(text);
  }
  std::string quoted = "\"";
  for (const unsigned char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c < ' ' || c == 0x7F ? fmt::format("\\x{:02X}", c) : std::string(1, c);
  }
  return quoted + '"';
}

std::string GuessedPort::yaml(const std::string& suffix) const {
  return yaml_scalar(label + suffix);
}

std::string GuessedPort::yaml_of_bit(int bit) const {
  return width == 1 ? yaml() : yaml(fmt::format("[{}]", left < right ? right - bit : right + bit));
}

GuessedPort* Guesser::pick(const PortQuery& query) {
  using Direction = DesignPort::Direction;
  const Direction wrong = query.way == PortQuery::Way::in ? Direction::output : Direction::input;
  GuessedPort* best = nullptr;
  std::tuple<bool, bool, bool, int> best_score;
  std::string best_stem;
  for (GuessedPort& port : ports) {
    if (port.taken || port.width < query.min_width || port.width > query.max_width ||
        (query.way != PortQuery::Way::any && port.direction == wrong)) {
      continue;
    }
    const auto match = port.spelling.ends_in(query.endings);
    const bool sensors = port.spelling.is_of_the_sensor();
    if (!match) continue;
    const bool bare = query.stem == PortQuery::Stem::sensor_or_none && match->stem.empty();
    if (query.stem != PortQuery::Stem::any && !sensors && !bare) continue;
    const bool same_top = query.like != nullptr && query.like->top == port.top;
    const std::tuple score(same_top, same_top && query.like->stem == match->stem,
                           sensors && query.way == PortQuery::Way::in, -match->rank);
    if (best != nullptr && score <= best_score) continue;
    best = &port;
    best_score = score;
    best_stem = match->stem;
  }
  if (best != nullptr) {
    best->taken = true;
    best->stem = best_stem;
  }
  return best;
}

std::optional<std::string> Guesser::find_bus(DesignPort::Direction direction,
                                             const std::string& ending) const {
  for (const GuessedPort& port : ports) {
    if (port.taken || port.direction != direction || !ends_with(to_lower(port.name), ending)) {
      continue;
    }
    return port.label.substr(0, port.label.size() - ending.size());
  }
  return std::nullopt;
}

const GuessedPort* Guesser::pick_of_bus(const std::string& prefix, std::string_view signal) {
  for (GuessedPort& port : ports) {
    if (starts_with(port.label, prefix) && to_lower(port.label.substr(prefix.size())) == signal) {
      port.taken = true;
      return &port;
    }
  }
  return nullptr;
}

const GuessedPort* Guesser::port_of(const std::string& net) const {
  const auto found = std::find_if(ports.begin(), ports.end(),
                                  [&](const GuessedPort& port) { return port.net == net; });
  return found != ports.end() ? &*found : nullptr;
}

std::optional<std::pair<std::string, bool>> Guesser::clock_behind(const GuessedPort& port) const {
  const auto edge = logic.clock_behind(port.net);
  if (!edge) return std::nullopt;
  if (const GuessedPort* input = port_of(edge->net)) return {{input->yaml(), edge->rising}};
  for (const GuessedPort& other : ports) {
    const LogicTrace::Edge from = logic.origin({other.net});
    if (from.net == edge->net) return {{other.yaml(), from.rising == edge->rising}};
  }
  const auto [whole, bit] = LogicTrace::split_bit(edge->net);
  const GuessedPort* vector = port_of(whole);
  if (bit && vector != nullptr) return {{vector->yaml_of_bit(*bit), edge->rising}};
  return {{yaml_scalar(bit ? fmt::format("{}[{}]", whole, *bit) : whole), edge->rising}};
}

}  // namespace vsensor

// The design file's `clocks`, `resets`, `axi_lite`, `tie` and `start`.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/guess/guesser.h"

namespace vsensor {
namespace {

constexpr int kMaxNamedMegahertz = 1000;
constexpr int kMaxSwitches = 18;

// CLOCK_50, clk50 or clk_100mhz. Small numbers count clocks instead.
std::optional<std::int64_t> megahertz_in_name(const Spelling& name) {
  for (const std::string& word : name.words()) {
    const std::size_t first = word.find_first_of("0123456789");
    if (first == word.npos) continue;
    const std::size_t end = std::min(word.find_first_not_of("0123456789", first), word.size());
    const std::string unit = word.substr(end);
    const std::int64_t number = parse_integer(word.substr(first, end - first)).value_or(0);
    if ((unit.empty() || unit == "m" || unit == "mhz") && number >= (unit.empty() ? 10 : 1) &&
        number <= kMaxNamedMegahertz) {
      return number;
    }
  }
  return std::nullopt;
}

// Such as CLK_FREQ = 50_000_000.
const NetlistNode* frequency_parameter(const NetlistNode& module) {
  for (const NetlistNode& item : module.children) {
    if (!item.is("var") || item.children.empty() || !item.children[0].is("const")) continue;
    const Spelling name(item.name);
    const long long hertz = item.children[0].constant();
    if (name.mentions("clk clock") && name.mentions("freq frequency hz rate") &&
        !name.mentions("i2c scl sccb") && hertz >= 1'000'000 && hertz <= 1'000'000'000) {
      return &item;
    }
  }
  return nullptr;
}

GuessedLine clock_line(const Guesser& guesser, const GuessedPort& port) {
  if (const auto megahertz = megahertz_in_name(port.spelling)) {
    return {port.yaml(), fmt::format("{}MHz", *megahertz), kByName};
  }
  const NetlistNode* parameter =
      frequency_parameter(*guesser.netlist.top_module(guesser.tops[port.top]));
  if (parameter != nullptr && guesser.clocks.empty()) {
    return {port.yaml(), format_frequency(static_cast<double>(parameter->children[0].constant())),
            "from the parameter " + parameter->name};
  }
  if (guesser.pixclk != nullptr && !guesser.logic.is_clock(guesser.pixclk->net)) {
    return {port.yaml(), "250MHz", "fast enough to sample PIXCLK; give the board's frequency"};
  }
  const auto is_extclk = [](const GuessedLine& line) { return line.key == "extclk"; };
  if (std::any_of(guesser.pins.begin(), guesser.pins.end(), is_extclk)) {
    return {port.yaml(), "48MHz",
            "a clock; give the board's frequency, as EXTCLK may stem from it"};
  }
  return {port.yaml(), "100MHz", "a clock; give the board's frequency"};
}

GuessedLine reset_line(const Guesser& guesser, const GuessedPort& port) {
  const auto level = guesser.logic.reset_level(port.net);
  const bool negated = port.spelling.negated();
  if (!level || (negated && !guesser.logic.is_asynchronous_reset(port.net))) {
    return {port.yaml(), negated ? "low" : "high", kByName};
  }
  return {port.yaml(), *level ? "high" : "low", "by what it does to the flip-flops"};
}

void guess_axi_lite(Guesser& guesser) {
  const auto prefix = guesser.find_bus(DesignPort::Direction::input, "awvalid");
  if (!prefix) return;
  for (const std::string_view signal :
       split("awaddr awprot awvalid wdata wstrb wvalid bready araddr arprot arvalid rready", ' ')) {
    guesser.pick_of_bus(*prefix, signal);
  }
  const GuessedPort* response = guesser.pick_of_bus(*prefix, "bvalid");
  const auto clock = response != nullptr ? guesser.clock_behind(*response) : std::nullopt;
  guesser.axi_lite = {{"clock", clock ? clock->first : "", "it clocks bvalid"},
                      {"prefix", yaml_scalar(*prefix), kByName}};
  guesser.start.push_back({"axi_write", "", "[address, value] for each write that starts it"});
}

// Terasic's boards call their push buttons KEY, and those read 1 until pressed.
bool rests_high(const GuessedPort& port) {
  return port.spelling.negated() || (port.width <= 4 && port.spelling.mentions("key keys"));
}

// A row of buttons, switches or clocks, of which the logic takes single bits.
void guess_bits(Guesser& guesser, GuessedPort& port) {
  GuessedSection others;
  for (int bit = 0; bit < port.width; ++bit) {
    const std::string net = LogicTrace::bit_of(port.net, bit);
    const std::string key = port.yaml_of_bit(bit);
    if (guesser.logic.is_asynchronous_reset(net)) {
      guesser.resets.push_back({key,
                                guesser.logic.reset_level(net).value_or(false) ? "high" : "low",
                                "by what it does to the flip-flops"});
    } else if (port.spelling.mentions("clk clock osc") && guesser.logic.is_clock(net)) {
      guesser.clocks.push_back(clock_line(guesser, port));
      guesser.clocks.back().key = key;
    } else {
      others.push_back({key, rests_high(port) ? "1" : "0", "its purpose is not known"});
    }
  }
  port.taken = static_cast<int>(others.size()) < port.width || rests_high(port);
  if (port.taken) guesser.ties.insert(guesser.ties.end(), others.begin(), others.end());
}

}  // namespace

void guess_clocks_and_resets(Guesser& guesser) {
  for (GuessedPort& port : guesser.ports) {
    if (port.taken || port.direction != DesignPort::Direction::input) continue;
    if (port.width > 1 && port.width <= kMaxSwitches) guess_bits(guesser, port);
    if (port.width != 1) continue;
    const Spelling& name = port.spelling;
    if (name.mentions("rst reset arst areset srst prst mrst irst ireset") ||
        guesser.logic.is_asynchronous_reset(port.net)) {
      guesser.resets.push_back(reset_line(guesser, port));
      port.taken = true;
    } else if (guesser.logic.is_clock(port.net) ||
               (name.mentions("clk clock aclk iclk mclk pclk sysclk osc") &&
                !name.mentions("en enable sel locked i2c"))) {
      guesser.clocks.push_back(clock_line(guesser, port));
      if (guesser.own_clock == nullptr) guesser.own_clock = &port;
      port.taken = true;
    }
  }
}

void guess_other_inputs(Guesser& guesser) {
  guess_axi_lite(guesser);
  for (const char* names : {"configure config init", "start run go arm capture"}) {
    while (const GuessedPort* port = guesser.pick({PortQuery::Way::in, names})) {
      guesser.start.push_back({"port",
                               fmt::format("{{{}: {:d}}}", port->yaml(), !port->spelling.negated()),
                               "it starts the design, by its name"});
      if (port->spelling.negated()) guesser.ties.push_back({port->yaml(), "1", "idle at first"});
    }
  }
  for (const GuessedPort& port : guesser.ports) {
    if (port.taken || port.width == 0 || port.direction != DesignPort::Direction::input) continue;
    const Spelling& name = port.spelling;
    const bool enables = port.width == 1 && name.ends_in("en ena enable ce ready tready locked") &&
                         !name.mentions("test dft scan debug wr write rd read");
    const bool level = port.width == 1 && enables != rests_high(port);
    guesser.ties.push_back({port.yaml(), level ? "1" : "0",
                            enables ? "an enable, by its name" : "its purpose is not known"});
  }
}

}  // namespace vsensor

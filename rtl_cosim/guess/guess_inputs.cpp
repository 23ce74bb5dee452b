// The design file's `clocks`, `resets`, `axi_lite`, `tie` and `start`.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/guess/guesser.h"

namespace vsensor {
namespace {

constexpr int kMaxNamedMegahertz = 1000;
constexpr int kMaxSwitches = 18;

// CLOCK_50, clk50, clk_100mhz or clk_400k. Small numbers count clocks instead.
std::optional<std::string> frequency_in_name(const Spelling& name) {
  for (const std::string& word : name.words()) {
    if (starts_with(word, "i2c")) continue;
    const std::size_t first = word.find_first_of("0123456789");
    if (first == word.npos) continue;
    const std::size_t end = std::min(word.find_first_not_of("0123456789", first), word.size());
    const std::string unit = word.substr(end);
    const std::int64_t number = parse_integer(word.substr(first, end - first)).value_or(0);
    if (number < (unit.empty() ? 10 : 1) || number > kMaxNamedMegahertz) continue;
    if (unit.empty() || unit == "m" || unit == "mhz") return fmt::format("{}MHz", number);
    if (unit == "k" || unit == "khz") return fmt::format("{}kHz", number);
  }
  return std::nullopt;
}

// The parameter of a top that gives the clock's frequency, such as CLK_FREQ = 50_000_000. One that
// has the clock's other words comes first.
std::optional<std::pair<std::string, long long>> frequency_parameter(const Guesser& guesser,
                                                                     const GuessedPort& clock) {
  std::vector<std::pair<std::string, long long>> parameters = guesser.generics;
  for (const FlatDesign::Net& net : guesser.design.instances()[clock.top].nets) {
    if (net.constant) parameters.emplace_back(net.name, *net.constant);
  }
  std::optional<std::pair<std::string, long long>> general;
  for (const auto& parameter : parameters) {
    const Spelling name(parameter.first);
    const long long hertz = parameter.second;
    if (!name.mentions("clk clock") || hertz < 1'000 || hertz > 1'000'000'000) continue;
    const std::vector<std::string>& words = clock.spelling.words();
    const auto shared = [&](const std::string& word) { return name.mentions(word); };
    if (words.size() > 1 && std::all_of(words.begin(), words.end(), shared)) return parameter;
    if (!general && hertz >= 1'000'000 && !name.mentions("i2c scl") &&
        (name.mentions("freq frequency hz rate f") || hertz % 1'000'000 == 0)) {
      general = parameter;
    }
  }
  return guesser.draft.clocks.empty() ? general : std::nullopt;
}

// The period in picoseconds that a PLL on that clock is set up for.
std::optional<long long> period_for_pll(const Guesser& guesser, const NetBit& clock) {
  for (const FlatDesign::Instance& instance : guesser.design.instances()) {
    if (instance.module != kPllModule) continue;
    if (guesser.flow.carriers_of({clock.net}).count(instance.scope + "clk_in") == 0) continue;
    for (const FlatDesign::Net& net : instance.nets) {
      if (net.name == "EXPECTED_PERIOD_PS" && net.constant.value_or(0) > 0) return net.constant;
    }
  }
  return std::nullopt;
}

GuessedLine clock_line(Guesser& guesser, const GuessedPort& port, int bit,
                       const std::vector<KnownClock>& known) {
  const std::string key = yaml_scalar(port.label_of_bit(bit));
  for (const KnownClock& clock : known) {
    if (to_lower(clock.port) != to_lower(port.label_of_bit(bit))) continue;
    return {key, format_frequency(clock.frequency.hertz()), "from " + clock.source};
  }
  if (const auto named = frequency_in_name(port.spelling)) return {key, *named, kByName};
  if (const auto period = period_for_pll(guesser, port.bits[bit])) {
    // A period is rounded to picoseconds, and a crystal has a round frequency.
    const double kilohertz = std::round(1e8 / static_cast<double>(*period)) * 10;
    return {key, format_frequency(kilohertz * 1e3), "a PLL on it is set up for that"};
  }
  if (const auto parameter = frequency_parameter(guesser, port)) {
    return {key, format_frequency(static_cast<double>(parameter->second)),
            "from the parameter " + parameter->first};
  }
  guesser.guess.unknown_clocks.push_back(key);
  if (guesser.pixclk != nullptr && !guesser.logic.is_clock(guesser.pixclk->bits[0])) {
    return {key, "250MHz", "fast enough to sample PIXCLK; give the board's frequency"};
  }
  if (guesser.draft.pins.find("extclk") != nullptr) {
    return {key, "48MHz", "a clock; give the board's frequency, as EXTCLK may stem from it"};
  }
  return {key, "100MHz", "a clock; give the board's frequency"};
}

GuessedLine reset_line(const Guesser& guesser, const GuessedPort& port) {
  const auto level = guesser.logic.reset_level(port.bits[0]);
  const bool negated = port.negated();
  if (!level || (negated && !guesser.logic.is_asynchronous_reset(port.bits[0]))) {
    return {port.yaml(), negated ? "low" : "high", port.found_by()};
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
  const auto clock = response != nullptr ? guesser.clock_behind(response->net) : std::nullopt;
  guesser.draft.axi_lite = {{"clock", clock ? clock->first : "", "it clocks bvalid"},
                            {"prefix", yaml_scalar(*prefix), kByName}};
  guesser.draft.start.push_back(
      {"axi_write", "", "[address, value] for each write that starts it"});
}

// Terasic's boards call their push buttons KEY, and those read 1 until pressed.
bool rests_high(const GuessedPort& port) {
  return port.spelling.negated() || (port.width <= 4 && port.spelling.mentions("key keys"));
}

// A row of buttons, switches or clocks, of which the logic takes single bits.
void guess_bits(Guesser& guesser, const GuessedPort& port, const std::vector<KnownClock>& known) {
  for (int bit = 0; bit < port.width; ++bit) {
    const NetBit& net = port.bits[bit];
    if (!guesser.is_free(net)) continue;
    if (guesser.logic.is_asynchronous_reset(net)) {
      guesser.draft.resets.push_back(
          {yaml_scalar(port.label_of_bit(bit)),
           guesser.logic.reset_level(net).value_or(false) ? "high" : "low",
           "by what it does to the flip-flops"});
      guesser.take(net);
    } else if (port.spelling.mentions("clk clock osc") && guesser.logic.is_clock(net)) {
      guesser.draft.clocks.push_back(clock_line(guesser, port, bit, known));
      guesser.take(net);
    }
  }
}

bool is_free_input(const Guesser& guesser, const GuessedPort& port) {
  return port.touched && !port.registered && port.direction == DesignPort::Direction::input &&
         guesser.is_free(port) &&
         guesser.port_of(port.bits[0].net)->direction == DesignPort::Direction::input;
}

bool is_enable(const GuessedPort& port) {
  const Spelling& name = port.spelling;
  return port.width == 1 &&
         name.ends_in("en ena enable ce ready tready locked lock done complete ok configured") &&
         !name.mentions("test dft scan debug wr write rd read irq int");
}

std::optional<SizeInput::Meaning> size_meaning(const GuessedPort& port) {
  const Spelling& name = port.spelling;
  if (port.width < 8) return std::nullopt;
  if (name.ends_in("width cols columns hsize h_size x_size h_pixel h_active line_length")) {
    return SizeInput::Meaning::width;
  }
  if (name.ends_in("height rows lines vsize v_size y_size v_pixel v_active")) {
    return SizeInput::Meaning::height;
  }
  const std::string& last = name.words().back();
  const bool counts = ends_with(last, "length") || ends_with(last, "size") || last == "pixels";
  return counts && port.width >= 19 ? std::optional(SizeInput::Meaning::pixels) : std::nullopt;
}

void tie_input(Guesser& guesser, const GuessedPort& port) {
  GuessedSection& ties = guesser.draft.ties;
  const char* reason = port.touched ? "its purpose is not known" : "no logic reads it";
  const bool buttons = port.width > 1 && port.touched && rests_high(port);
  if (guesser.is_free(port) && !buttons) {
    ties.push_back({port.yaml(), port.width == 1 && rests_high(port) ? "1" : "0", reason});
    if (const auto meaning = size_meaning(port); meaning && port.touched) {
      guesser.guess.size_inputs.push_back({port.yaml(), *meaning, port.width});
    }
    return;
  }
  for (int bit = 0; bit < port.width; ++bit) {
    if (!guesser.is_free(port.bits[bit])) continue;
    ties.push_back({yaml_scalar(port.label_of_bit(bit)), rests_high(port) ? "1" : "0", reason});
  }
}

// An I2C controller may count its start-up delay on a clock of its own, of some kHz.
void note_slow_delay(Guesser& guesser) {
  constexpr double kSlowClock = 1e6;
  constexpr double kLongestSeconds = 10;
  if (guesser.sda == nullptr) return;
  for (const std::string& net : guesser.flow.fan_in(guesser.sda->net)) {
    const long long count = guesser.flow.count_of(net);
    const auto clock = count > 0 ? guesser.clock_behind(net) : std::nullopt;
    const GuessedLine* line = clock ? guesser.draft.clocks.find(clock->first) : nullptr;
    const double hertz = line != nullptr ? parse_frequency(line->value, {}).hertz() : kSlowClock;
    const double seconds = static_cast<double>(count) / hertz;
    if (hertz >= kSlowClock || seconds > kLongestSeconds) continue;
    Time& delay = guesser.guess.slow_delay_before_i2c;
    delay = std::max(delay, static_cast<Time>(seconds * kSecond));
  }
}

// All clocks rise together, so logic on one cannot read another of half its rate, as an I2C
// controller may read its own SCLK. A board shifts one of them.
void shift_sampling_clocks(Guesser& guesser) {
  const std::vector<std::string>& unknown = guesser.guess.unknown_clocks;
  for (const GuessedPort& port : guesser.ports) {
    const GuessedLine* sampled = port.is_alias() ? nullptr : guesser.draft.clocks.find(port.yaml());
    if (sampled == nullptr || guesser.logic.is_clock(port.bits[0]) || guesser.sda == nullptr ||
        guesser.flow.fan_in(guesser.sda->net).count(port.net) == 0) {
      continue;
    }
    const auto sampling = guesser.clock_behind(guesser.sda->net);
    for (GuessedLine& line : guesser.draft.clocks) {
      if (!sampling || line.key != sampling->first || !sampling->second ||
          starts_with(line.key, "\"") ||
          std::count(unknown.begin(), unknown.end(), line.key) != 0 ||
          parse_frequency(line.value, {}).hertz() !=
              2 * parse_frequency(sampled->value, {}).hertz())
        continue;
      line.key = yaml_scalar("~" + line.key);
      line.reason += "; inverted, so that it rises between the edges of " + port.name;
    }
  }
}

}  // namespace

void guess_clocks_and_resets(Guesser& guesser, const std::vector<KnownClock>& known) {
  for (const GuessedPort& port : guesser.ports) {
    if (!is_free_input(guesser, port)) continue;
    if (port.width > 1 && port.width <= kMaxSwitches && !port.is_alias())
      guess_bits(guesser, port, known);
    if (port.width != 1) continue;
    const Spelling& name = port.spelling;
    if (name.mentions("rst reset arst areset srst prst mrst irst ireset") ||
        guesser.logic.is_asynchronous_reset(port.bits[0])) {
      guesser.draft.resets.push_back(reset_line(guesser, port));
      guesser.take(port);
    } else if (guesser.logic.is_clock(port.bits[0]) ||
               (!port.is_alias() && name.mentions("clk clock aclk iclk mclk pclk sysclk osc") &&
                !name.mentions("en enable sel locked i2c"))) {
      guesser.draft.clocks.push_back(clock_line(guesser, port, 0, known));
      if (guesser.own_clock == nullptr) guesser.own_clock = &port;
      guesser.take(port);
    }
  }
}

void guess_other_inputs(Guesser& guesser) {
  guess_axi_lite(guesser);
  guess_register_port(guesser);
  DesignDraft& draft = guesser.draft;
  for (const char* names : {"configure config init", "start run go arm capture"}) {
    for (const GuessedPort& port : guesser.ports) {
      if (port.width != 1 || !is_free_input(guesser, port) || !port.spelling.ends_in(names))
        continue;
      guesser.take(port);
      draft.start.push_back({"port", fmt::format("{{{}: {:d}}}", port.yaml(), !port.negated()),
                             "it starts the design; " + port.found_by()});
      if (port.negated()) draft.ties.push_back({port.yaml(), "1", "idle at first"});
    }
  }
  for (const GuessedPort& port : guesser.ports) {
    // A switch that merely enables something inside chooses a feature, and is left off.
    if (port.is_alias() || !is_free_input(guesser, port) || !is_enable(port)) continue;
    guesser.take(port);
    draft.ties.push_back({port.yaml(), port.negated() ? "0" : "1", "an enable, by its name"});
  }
  for (const GuessedPort& port : guesser.ports) {
    if (!port.is_alias() && port.direction == DesignPort::Direction::input)
      tie_input(guesser, port);
  }
  note_slow_delay(guesser);
  shift_sampling_clocks(guesser);
}

}  // namespace vsensor

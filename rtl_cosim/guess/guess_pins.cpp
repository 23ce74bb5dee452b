// The design file's `pins`.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/guess/guesser.h"

namespace vsensor {
namespace {

using Way = PortQuery::Way;
using PortDirection = DesignPort::Direction;

std::string with_inversion(const GuessedPort& port, bool invert) {
  return invert ? yaml_inverse(port.yaml()) : port.yaml();
}

// A line to fill in is left where the port was not found.
void add_needed_pin(Guesser& guesser, const char* pin, const GuessedPort* port,
                    const std::string& reason) {
  GuessedLine line{pin, port != nullptr ? with_inversion(*port, port->negated()) : "", reason};
  if (port != nullptr && port->is_alias() && port->negated()) {
    line.doubt = fmt::format(
        "the design takes {} to be active low, but the sensor's is active high", to_upper(pin));
  }
  guesser.draft.pins.push_back(line);
}

// The one port that is left and suits `wanted`.
template <typename Wanted>
const GuessedPort* pick_the_only(Guesser& guesser, const Wanted& wanted) {
  const auto suits = [&](const GuessedPort& port) {
    return !port.is_alias() && port.touched && guesser.is_free(port) &&
           port.direction != PortDirection::output && guesser.sync != nullptr &&
           port.top == guesser.sync->top && wanted(port);
  };
  if (std::count_if(guesser.ports.begin(), guesser.ports.end(), suits) != 1) return nullptr;
  const GuessedPort& port = *std::find_if(guesser.ports.begin(), guesser.ports.end(), suits);
  guesser.take(port);
  return &port;
}

// The pin that clocks the flip-flops nearest to DOUT.
const GuessedPort* pick_data_clock(Guesser& guesser) {
  if (guesser.dout == nullptr) return nullptr;
  const GuessedPort* nearest = nullptr;
  int fewest = 0;
  for (const auto& [net, reach] : guesser.flow.carriers_of({guesser.dout->net})) {
    if (reach.steps == 0 || (nearest != nullptr && reach.steps >= fewest)) continue;
    const std::vector<NetBit> clock = guesser.logic.clock_behind(net);
    const auto found =
        std::find_if(guesser.ports.begin(), guesser.ports.end(), [&](const auto& port) {
          return !clock.empty() && port.width == 1 && port.bits[0].is_at(clock.back()) &&
                 port.direction != PortDirection::output && guesser.is_free(port);
        });
    if (found == guesser.ports.end()) continue;
    nearest = &*found;
    fewest = reach.steps;
  }
  if (nearest != nullptr) guesser.take(*nearest);
  return nearest;
}

void guess_pixclk(Guesser& guesser) {
  PortQuery by_name{Way::in, "pixclk pixlclk pixel_clk pixel_clock pclk px_clk pck dclk",
                    guesser.sync};
  by_name.aliases = false;
  const GuessedPort* port = guesser.pick({Way::in, "bpf"});
  const bool on_header = guesser.sync != nullptr && guesser.sync->is_alias();
  if (port == nullptr && !on_header) port = guesser.pick(by_name);
  if (port == nullptr && !on_header) {
    port = pick_the_only(guesser, [](const GuessedPort& other) {
      return other.width == 1 && other.spelling.is_of_the_sensor() &&
             other.spelling.ends_in("clk clock");
    });
  }
  by_name.aliases = true;
  if (port == nullptr) port = guesser.pick(by_name);
  std::string reason = port != nullptr ? port->found_by() : "it clocks the data's flip-flops";
  if (port == nullptr) port = pick_data_clock(guesser);
  if (port == nullptr) {
    reason = "the only clock beside the sync inputs";
    port = pick_the_only(guesser, [&](const GuessedPort& other) {
      return guesser.logic.is_clock(other.bits[0]) || other.spelling.ends_in("clk clock");
    });
  }
  guesser.pixclk = port;
  // A clock that the design turns over is still the pin's.
  const std::string value =
      port == nullptr ? "" : with_inversion(*port, !port->is_alias() && port->negated());
  guesser.draft.pins.insert(guesser.draft.pins.begin(), {"pixclk", value, reason});
}

void guess_dout(Guesser& guesser) {
  guesser.dout = guesser.pick({Way::in, kDoutNames, guesser.sync, 4, 16});
  std::string reason = guesser.dout != nullptr ? guesser.dout->found_by() : "";
  if (guesser.dout == nullptr) {
    reason = "the only input of a pixel's width";
    guesser.dout = pick_the_only(
        guesser, [](const GuessedPort& other) { return other.width >= 8 && other.width <= 16; });
  }
  if (guesser.dout == nullptr) return add_needed_pin(guesser, "dout", nullptr, "");
  const GuessedPort& port = *guesser.dout;
  guesser.guess.dout_width = port.width;
  if (port.width < (guesser.part ? guesser.part->array.bits : 10)) {
    reason += fmt::format("; it gets DOUT's top {} bits", port.width);
  }
  const std::string pieces = "{port: [" + join(strings_of(port.pieces, yaml_scalar), ", ") + "]}";
  guesser.draft.pins.push_back({"dout", port.pieces.size() > 1 ? pieces : port.yaml(), reason});
}

void guess_parallel_port(Guesser& guesser) {
  const GuessedPort* frame = guesser.pick({Way::in, kFrameValidNames});
  const GuessedPort* line = guesser.pick({Way::in, kLineValidNames, frame});
  guesser.sync = frame != nullptr ? frame : line;
  guesser.guess.frame_valid_is_vsync =
      frame != nullptr && frame->spelling.ends_in("vsync v_sync vs");
  guesser.guess.line_valid_is_hsync = line != nullptr && line->spelling.ends_in("hsync h_sync hs");
  const char* hint =
      guesser.guess.frame_valid_is_vsync ? "; if it is low during a frame, invert it" : "";
  add_needed_pin(guesser, "frame_valid", frame, frame != nullptr ? frame->found_by() + hint : "");
  add_needed_pin(guesser, "line_valid", line, line != nullptr ? line->found_by() : "");
  guess_dout(guesser);
  guess_pixclk(guesser);
}

// The part that was named; without one, the first that passes the test.
template <typename Test>
const Part* part_where(const Guesser& guesser, Test test) {
  for (const Part* part : all_parts()) {
    if ((guesser.part == nullptr || guesser.part == part) && test(*part)) return part;
  }
  return nullptr;
}

// Returns whether the design has inputs for serial pairs.
bool guess_serial_lanes(Guesser& guesser) {
  for (GuessedPort& port : guesser.ports) {
    const Spelling& name = port.spelling;
    const Part* part = part_where(guesser, [&](const Part& candidate) {
      return !candidate.serial_pairs.empty() && name.mentions(candidate.serial_port_words);
    });
    if (port.direction != PortDirection::input || port.is_alias() || !port.touched ||
        part == nullptr || name.mentions("rst reset en enable")) {
      continue;
    }
    const auto add = [&](int lane, const std::string& slice) {
      const SerialPair* pair = part->find_pair(lane);
      if (pair == nullptr) return;
      guesser.draft.pins.push_back({std::string(name.negated() ? pair->negative : pair->positive),
                                    yaml_scalar(port.label + slice), kByName});
      guesser.take(port);
    };
    const std::size_t digit = port.name.find_last_of("0123");
    const SerialPair* clock = part->find_pair(SerialPair::kClock);
    if (name.mentions("c clk clock") || (clock != nullptr && name.mentions(clock->positive.substr(
                                                                 0, clock->positive.rfind('_'))))) {
      add(SerialPair::kClock, "");
      if (!name.negated()) guesser.pixclk = &port;
    } else if (port.width == 1 && part->find_pair(1) == nullptr) {
      add(0, "");
    } else if (port.width == 1 && digit != std::string::npos) {
      add(port.name[digit] - '0', "");
    } else if (port.width >= 2 && port.width <= 4) {
      for (int lane = 0; lane < port.width; ++lane) {
        add(lane, fmt::format("[{}]", std::min(port.left, port.right) + lane));
      }
    }
  }
  return !guesser.draft.pins.empty();
}

// A header's pin that a net drives whose name only mentions the line, such as scl_level.
const GuessedPort* pick_header_line(Guesser& guesser, std::string_view names) {
  for (const GuessedPort& port : guesser.ports) {
    if (!port.is_alias() || port.width != 1 || port.direction == PortDirection::input ||
        !guesser.is_free(port) || !port.spelling.mentions(names) ||
        guesser.port_of(port.bits[0].net)->width == 1)
      continue;
    guesser.take(port);
    return &port;
  }
  return nullptr;
}

// Verilator may lose the pull-up on a bit of a wide port, so there the line's driver is named.
std::string bus_line_yaml(const Guesser& guesser, const GuessedPort& line) {
  const auto driver = tri_state_driver(guesser.design, line.bits[0]);
  if (!driver || guesser.port_of(line.bits[0].net)->width == 1) return line.yaml();
  const auto name = [](const NetBit& bit) {
    return yaml_scalar((bit.invert ? "~" : "") + bit.net +
                       (bit.bit > 0 ? fmt::format("[{}]", bit.bit) : ""));
  };
  return fmt::format("{{in: {}, {}oe: {}}}", line.yaml(),
                     driver->level ? "out: " + name(*driver->level) + ", " : "",
                     name(driver->enable));
}

void guess_bus_line(Guesser& guesser, const char* pin, std::string_view names) {
  const auto with = [&](std::string_view suffixes) {
    std::vector<std::string> endings;
    for (const std::string_view name : split(names, ' ')) {
      for (const std::string_view suffix : split(suffixes, ' ')) {
        endings.push_back(fmt::format("{}_{}", name, suffix));
      }
    }
    return join(endings, " ");
  };
  const GuessedPort* out = guesser.pick({Way::out, names, guesser.sync});
  if (out == nullptr) out = pick_header_line(guesser, names);
  if (out != nullptr) {
    if (std::string_view(pin) == "sdata") guesser.sda = out;
    long long& count = guesser.guess.count_before_i2c;
    count = std::max(count, guesser.flow.longest_count(guesser.flow.fan_in(out->net)));
  }
  const bool is_inout = out != nullptr && out->direction == PortDirection::inout;
  if (is_inout || (out != nullptr && out->is_alias())) {
    return guesser.draft.pins.push_back({pin, bus_line_yaml(guesser, *out), out->found_by()});
  }
  const GuessedPort* release = guesser.pick({Way::out, with("t tri oen oeb padoen"), out});
  const GuessedPort* enable =
      release != nullptr ? release : guesser.pick({Way::out, with("oe en dir drive low"), out});
  // A line that the design only listens to is more likely another device's.
  if (out == nullptr && enable == nullptr) return;
  PortQuery listener{Way::in, names, out != nullptr ? out : enable};
  listener.aliases = false;
  listener.untouched = true;
  const GuessedPort* in = guesser.pick(listener);
  if (in == nullptr && enable == nullptr)
    return guesser.draft.pins.push_back({pin, out->yaml(), out->found_by()});

  std::vector<std::string> pieces;
  if (in != nullptr) pieces.push_back("in: " + in->yaml());
  if (out != nullptr) pieces.push_back("out: " + out->yaml());
  if (enable != nullptr) {
    pieces.push_back("oe: " +
                     with_inversion(*enable, release != nullptr || enable->spelling.negated()));
  }
  guesser.draft.pins.push_back({pin, "{" + join(pieces, ", ") + "}", "by their names"});
}

bool guess_control_pin(Guesser& guesser, std::string_view pin, Way way, std::string_view names,
                       PortQuery::Stem stem = PortQuery::Stem::sensor_or_none) {
  const GuessedPort* port = guesser.pick({way, names, guesser.sync, 1, 1, stem});
  if (port != nullptr)
    guesser.draft.pins.push_back({std::string(pin), port->yaml(), port->found_by()});
  return port != nullptr;
}

// A port is called after the pin's role, as in `names`, or after the pin itself.
template <typename Pin, typename Role>
void guess_pins_of_role(Guesser& guesser, std::vector<Pin> Part::*pins, Role role, Way way,
                        const std::string& names,
                        PortQuery::Stem stem = PortQuery::Stem::sensor_or_none) {
  const auto has_role = [&](const Pin& pin) { return pin.role == role; };
  const Part* part = part_where(guesser, [&](const Part& one) {
    return std::any_of((one.*pins).begin(), (one.*pins).end(), has_role);
  });
  if (part == nullptr) return;
  for (const Pin& pin : part->*pins) {
    if (!has_role(pin)) continue;
    const std::string own_name = join(Spelling(pin.name).words(), "_");
    guess_control_pin(guesser, pin.name, way,
                      names.empty() ? own_name : fmt::format("{} {}", names, own_name), stem);
  }
}

void guess_control_pins(Guesser& guesser) {
  if (!guess_control_pin(guesser, "extclk", Way::out,
                         "extclk xclk xclkin xvclk mclk clkin sysclk dclk")) {
    guess_control_pin(guesser, "extclk", Way::any, "extclk xclk xclkin");
  }
  guess_pins_of_role(guesser, &Part::inputs, InputRole::reset, Way::out, "mrst reset rst");
  guess_pins_of_role(guesser, &Part::inputs, InputRole::standby, Way::out,
                     "standby stby pwdn power_down pwrdn");
  guess_pins_of_role(guesser, &Part::inputs, InputRole::trigger, Way::out, "trigger trig aro");
  // A bare oe is more likely a memory's.
  guess_pins_of_role(guesser, &Part::inputs, InputRole::output_enable, Way::out, "oe output_enable",
                     PortQuery::Stem::sensor);
  guess_pins_of_role(guesser, &Part::inputs, InputRole::address_strap, Way::out, "");
  guess_pins_of_role(guesser, &Part::outputs, OutputRole::strobe, Way::in, "strobe");
  guess_pins_of_role(guesser, &Part::outputs, OutputRole::flash, Way::in, "flash");
}

}  // namespace

void guess_pins(Guesser& guesser) {
  if (!guess_serial_lanes(guesser)) guess_parallel_port(guesser);
  guess_bus_line(guesser, "sclk", "scl sioc i2c_sclk i2c_clk i2c_sck sccb_clk sclk");
  guess_bus_line(guesser, "sdata", "sda siod sdat i2c_data i2c_dat sccb_data sdata");
  guess_control_pins(guesser);
}

}  // namespace vsensor

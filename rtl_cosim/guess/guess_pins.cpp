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
  return invert ? "{port: " + port.yaml() + ", invert: true}" : port.yaml();
}

// A line to fill in is left where the port was not found.
void add_needed_pin(Guesser& guesser, const char* pin, const GuessedPort* port,
                    const std::string& reason) {
  guesser.pins.push_back(
      {pin, port != nullptr ? with_inversion(*port, port->spelling.negated()) : "", reason});
}

// The one port that is left and suits `wanted`.
template <typename Wanted>
const GuessedPort* pick_the_only(Guesser& guesser, const Wanted& wanted) {
  const auto suits = [&](const GuessedPort& port) {
    return !port.taken && port.direction != PortDirection::output && guesser.sync != nullptr &&
           port.top == guesser.sync->top && wanted(port);
  };
  if (std::count_if(guesser.ports.begin(), guesser.ports.end(), suits) != 1) return nullptr;
  GuessedPort& port = *std::find_if(guesser.ports.begin(), guesser.ports.end(), suits);
  port.taken = true;
  return &port;
}

void guess_pixclk(Guesser& guesser) {
  std::string reason = kByName;
  const GuessedPort* port = guesser.pick({Way::in, "bpf"});
  if (port == nullptr) {
    port = guesser.pick(
        {Way::in, "pixclk pixlclk pixel_clk pixel_clock pclk px_clk pck dclk", guesser.sync});
  }
  if (port == nullptr) {
    port = pick_the_only(guesser, [](const GuessedPort& other) {
      return other.width == 1 && other.spelling.is_of_the_sensor() &&
             other.spelling.ends_in("clk clock");
    });
  }
  if (port == nullptr) {
    reason = "the only clock beside the sync inputs";
    port = pick_the_only(guesser, [&](const GuessedPort& other) {
      return guesser.logic.is_clock(other.net) || other.spelling.ends_in("clk clock");
    });
  }
  guesser.pixclk = port;
  add_needed_pin(guesser, "pixclk", port, reason);
}

void guess_parallel_port(Guesser& guesser) {
  const GuessedPort* frame = guesser.pick({Way::in, kFrameValidNames});
  const GuessedPort* line = guesser.pick({Way::in, kLineValidNames, frame});
  guesser.sync = frame != nullptr ? frame : line;
  guess_pixclk(guesser);
  const bool is_vsync = frame != nullptr && frame->spelling.ends_in("vsync vs");
  add_needed_pin(guesser, "frame_valid", frame,
                 is_vsync ? "by its name; if it is low during a frame, add invert: true" : kByName);
  add_needed_pin(guesser, "line_valid", line, kByName);

  std::string reason = kByName;
  guesser.dout = guesser.pick(
      {Way::in, "dout pix_data pixel_data pxd pix_byte data d db din dat pixel pix pixels raw",
       guesser.sync, 4, 16});
  if (guesser.dout == nullptr) {
    reason = "the only input of a pixel's width";
    guesser.dout = pick_the_only(
        guesser, [](const GuessedPort& other) { return other.width >= 8 && other.width <= 16; });
  }
  if (guesser.dout != nullptr &&
      guesser.dout->width < (guesser.part ? guesser.part->array.bits : 10)) {
    reason += fmt::format("; it gets DOUT's top {} bits", guesser.dout->width);
  }
  add_needed_pin(guesser, "dout", guesser.dout, reason);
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
    if (port.direction != PortDirection::input || part == nullptr ||
        name.mentions("rst reset en enable")) {
      continue;
    }
    const auto add = [&](int lane, const std::string& slice) {
      const SerialPair* pair = part->find_pair(lane);
      if (pair == nullptr) return;
      guesser.pins.push_back({std::string(name.negated() ? pair->negative : pair->positive),
                              port.yaml(slice), kByName});
      port.taken = true;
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
  return !guesser.pins.empty();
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
  const bool is_inout = out != nullptr && out->direction == PortDirection::inout;
  if (is_inout) return guesser.pins.push_back({pin, out->yaml(), kByName});
  const GuessedPort* release = guesser.pick({Way::out, with("t tri oen oeb padoen"), out});
  const GuessedPort* enable =
      release != nullptr ? release : guesser.pick({Way::out, with("oe en dir drive low"), out});
  // A line that the design only listens to is more likely another device's.
  if (out == nullptr && enable == nullptr) return;
  const GuessedPort* in = guesser.pick({Way::in, names, out != nullptr ? out : enable});
  if (in == nullptr && enable == nullptr)
    return guesser.pins.push_back({pin, out->yaml(), kByName});

  std::vector<std::string> pieces;
  if (in != nullptr) pieces.push_back("in: " + in->yaml());
  if (out != nullptr) pieces.push_back("out: " + out->yaml());
  if (enable != nullptr) {
    pieces.push_back("oe: " +
                     with_inversion(*enable, release != nullptr || enable->spelling.negated()));
  }
  guesser.pins.push_back({pin, "{" + join(pieces, ", ") + "}", "by their names"});
}

bool guess_control_pin(Guesser& guesser, std::string_view pin, Way way, std::string_view names,
                       PortQuery::Stem stem = PortQuery::Stem::sensor_or_none) {
  const GuessedPort* port = guesser.pick({way, names, guesser.sync, 1, 1, stem});
  if (port != nullptr) guesser.pins.push_back({std::string(pin), port->yaml(), kByName});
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

// The design file's `register_port`: Avalon-MM, Wishbone, or any address, data and write strobe.

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/guess/guesser.h"

namespace vsensor {
namespace {

constexpr int kWidestRegister = 64;

bool gates_an_output(const Guesser& guesser, const GuessedPort& port) {
  for (const OutputChoice& output : guesser.guess.outputs) {
    for (const OutputChoice::Gate& gate : output.gates) {
      if (gate.key == port.yaml()) return true;
    }
  }
  return false;
}

// Of the first flip-flops that take the port's value.
std::optional<std::string> clock_ahead(const Guesser& guesser, const GuessedPort& port) {
  std::optional<std::string> nearest;
  int fewest = 0;
  for (const auto& [net, reach] : guesser.flow.carriers_of({port.net})) {
    if (reach.steps == 0 || (nearest && reach.steps >= fewest)) continue;
    const auto clock = guesser.clock_behind(net);
    if (!clock) continue;
    nearest = clock->second ? clock->first : yaml_inverse(clock->first);
    fewest = reach.steps;
  }
  return nearest;
}

std::string active_level(const GuessedPort& port, bool low) {
  return yaml_scalar((low != port.negated() ? "~" : "") + port.label);
}

// No trial is spent on other values of it.
void tie_for_good(Guesser& guesser, const GuessedPort& port, int value, const char* reason) {
  guesser.take(port);
  guesser.draft.ties.push_back({port.yaml(), std::to_string(value), reason});
  const auto is_port = [&](const OutputChoice::Gate& gate) { return gate.key == port.yaml(); };
  for (OutputChoice& output : guesser.guess.outputs) {
    std::vector<OutputChoice::Gate>& gates = output.gates;
    gates.erase(std::remove_if(gates.begin(), gates.end(), is_port), gates.end());
  }
}

}  // namespace

void guess_register_port(Guesser& guesser) {
  if (!guesser.draft.axi_lite.empty()) return;
  PortPicker picker = guesser;
  const auto pick = [&](PortQuery::Way way, const char* names, const GuessedPort* like,
                        int min_width = 1, int max_width = 1) {
    return picker.pick(
        {way, names, like, min_width, max_width, PortQuery::Stem::any, false, false});
  };
  constexpr PortQuery::Way kIn = PortQuery::Way::in;
  const GuessedPort* address =
      pick(kIn, "wr_addr waddr address addr adr addr_rel", nullptr, 1, kWidestRegister);
  const GuessedPort* data = pick(kIn, "writedata wdata wrdata datawr data_w dat_w data dat din ad",
                                 address, 8, kWidestRegister);
  if (data == nullptr || !gates_an_output(guesser, *data)) return;
  const auto clock = clock_ahead(guesser, *data);
  // Another bus, or a stream, may have such ports too.
  const auto pick_of_same_bus = [&](PortQuery::Way way, const char* names) {
    const GuessedPort* port = pick(way, names, data);
    return port != nullptr && port->stem == data->stem ? port : nullptr;
  };
  std::vector<GuessedPort> taken;
  std::vector<std::string> strobes;
  const auto add_strobe = [&](const GuessedPort* port, bool low = false) {
    if (port == nullptr) return;
    taken.push_back(*port);
    strobes.push_back(active_level(*port, low));
  };
  add_strobe(pick(kIn, "write we wr wen wr_en write_en", data));
  for (const char* names : {"chipselect cs", "cyc", "stb strobe", "valid req"})
    add_strobe(pick_of_same_bus(kIn, names));
  if (!clock || strobes.empty()) return;
  GuessedSection& lines = guesser.draft.register_port;
  lines.push_back({"clock", *clock, "it clocks what " + data->name + " is written to"});
  // A command that takes several clocks is for the user to give, with `each_clock`.
  if (address == nullptr) return;
  add_strobe(pick_of_same_bus(kIn, "rwn rnw"), true);
  lines.push_back({"address", address->yaml(), kByName});
  lines.push_back({"data", data->yaml(), kByName});
  lines.push_back({"write", strobes.size() == 1 ? strobes[0] : "[" + join(strobes, ", ") + "]",
                   strobes.size() == 1 ? kByName : "by their names"});
  if (const GuessedPort* ack = pick_of_same_bus(PortQuery::Way::out, "ack ready")) {
    lines.push_back({"ack", active_level(*ack, false), kByName});
  } else if (const GuessedPort* wait = pick_of_same_bus(PortQuery::Way::out, "waitrequest")) {
    lines.push_back({"ack", active_level(*wait, true), kByName});
  }
  for (const GuessedPort& port : {*address, *data}) taken.push_back(port);
  for (const GuessedPort& port : taken) {
    tie_for_good(guesser, port, port.width == 1 && port.negated() ? 1 : 0,
                 "the register port is idle");
  }
  if (const GuessedPort* bytes = pick(kIn, "byteenable sel be", data, 1, kWidestRegister / 8);
      bytes != nullptr && bytes->stem == data->stem && bytes->width * 8 == data->width) {
    tie_for_good(guesser, *bytes, bytes->negated() ? 0 : (1 << bytes->width) - 1,
                 "whole words are written");
  }
}

}  // namespace vsensor

#include "rtl_cosim/design/design_steps.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/design/values.h"

namespace vsensor {
namespace {

std::uint64_t read_step_value(const Yaml& node) {
  const auto value = parse_port_value(node.text());
  if (!value) node.fail(in_quotes(node.text()) + " is not a whole number of up to 64 bits");
  return value->bits;
}

DesignStep set_port(const PortName& port, std::uint64_t value, const Yaml& step) {
  const std::string slice =
      port.slice ? fmt::format("[{}:{}]", port.slice->high, port.slice->low) : "";
  return {DesignStep::Kind::port, port.name + slice, 0, value, 0, step.where()};
}

DesignStep await_clock(const Yaml& step, std::uint64_t address = 0, std::uint64_t value = 0) {
  return {DesignStep::Kind::axi_write, "", address, value, 0, step.where(), true};
}

}  // namespace

RegisterPort read_register_port(const Yaml& node) {
  node.allow_keys({"clock", "address", "data", "write", "ack"});
  RegisterPort bus{read_port_name(node.require("clock"))};
  for (const auto& [key, port] : {std::pair("address", &bus.address), {"data", &bus.data}}) {
    const auto found = node.find(key);
    if (!found) continue;
    *port = read_port_name(*found);
    if ((*port)->invert) found->fail("a register port's address and data cannot be inverted");
  }
  if (const auto write = node.find("write")) {
    for (const Yaml& strobe : write->items()) bus.write.push_back(read_port_name(strobe));
  }
  if (const auto ack = node.find("ack")) {
    if (bus.write.empty()) ack->fail("`ack` ends a write, so it goes with `write`");
    bus.ack = read_port_name(*ack);
  }
  return bus;
}

std::vector<DesignStep> read_port_step(const Yaml& node) {
  std::vector<DesignStep> steps;
  for (const auto& [key, value] : node.entries()) {
    steps.push_back(
        {DesignStep::Kind::port, key.text(), 0, read_step_value(value), 0, key.where()});
  }
  if (steps.empty()) node.fail("a port step names a port and its value, as in {start: 1}");
  return steps;
}

DesignStep read_axi_write_step(const Yaml& node) {
  const std::vector<Yaml> words = node.items();
  if (words.size() != 2) node.fail("an AXI4-Lite write is [address, value]");
  return {DesignStep::Kind::axi_write, "", read_step_value(words[0]),
          read_step_value(words[1]),   0,  node.where()};
}

std::vector<DesignStep> read_register_write_step(const Yaml& node,
                                                 const std::optional<RegisterPort>& bus) {
  if (!bus || !bus->address || !bus->data || bus->write.empty()) {
    node.fail("register_write needs a register_port with `address`, `data` and `write`");
  }
  const std::vector<Yaml> words = node.items();
  if (words.size() != 2) node.fail("a register write is [address, value]");
  const std::uint64_t address = read_step_value(words[0]);
  const std::uint64_t value = read_step_value(words[1]);
  std::vector steps{set_port(*bus->address, address, node), set_port(*bus->data, value, node)};
  // An idle clock follows, in which a registered acknowledge falls.
  for (const bool active : {true, false}) {
    for (const PortName& strobe : bus->write)
      steps.push_back(set_port(strobe, active != strobe.invert ? 1 : 0, node));
    steps.push_back(await_clock(node, address, value));
  }
  return steps;
}

std::vector<DesignStep> read_each_clock_step(const Yaml& node,
                                             const std::optional<RegisterPort>& bus) {
  if (!bus) node.fail("each_clock needs a register_port, which names the clock");
  std::vector<std::vector<DesignStep>> clocks;
  for (const auto& [key, list] : node.entries()) {
    const std::vector<Yaml> values = list.items();
    if (values.empty()) key.fail(in_quotes(key.text()) + " needs a value for each clock");
    clocks.resize(std::max(clocks.size(), values.size()));
    for (std::size_t i = 0; i < values.size(); ++i) {
      clocks[i].push_back(
          {DesignStep::Kind::port, key.text(), 0, read_step_value(values[i]), 0, key.where()});
    }
  }
  if (clocks.empty()) node.fail("each_clock names inputs and their values, as in {go: [1, 0]}");
  std::vector<DesignStep> steps;
  for (const std::vector<DesignStep>& settings : clocks) {
    steps.insert(steps.end(), settings.begin(), settings.end());
    steps.push_back(await_clock(node));
  }
  return steps;
}

std::vector<DesignStep> read_design_steps(const Yaml& list,
                                          const std::optional<RegisterPort>& bus) {
  std::vector<DesignStep> steps;
  const auto add = [&](const std::vector<DesignStep>& more) {
    steps.insert(steps.end(), more.begin(), more.end());
  };
  for (const Yaml& item : list.items()) {
    item.allow_keys({"port", "wait", "axi_write", "register_write", "each_clock"});
    if (item.entries().size() != 1)
      item.fail("a step has one of port, wait, axi_write, register_write and each_clock");
    if (const auto port = item.find("port")) {
      add(read_port_step(*port));
    } else if (const auto wait = item.find("wait")) {
      add({{DesignStep::Kind::wait, "", 0, 0, wait->duration(), wait->where()}});
    } else if (const auto write = item.find("register_write")) {
      add(read_register_write_step(*write, bus));
    } else if (const auto values = item.find("each_clock")) {
      add(read_each_clock_step(*values, bus));
    } else {
      add({read_axi_write_step(item.require("axi_write"))});
    }
  }
  return steps;
}

}  // namespace vsensor

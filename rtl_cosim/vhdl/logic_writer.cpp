#include "rtl_cosim/vhdl/logic_writer.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"

namespace vsensor::vhdl {
namespace {

bool is_register(const Gate& gate) { return gate.is({"dff", "idff", "adff", "iadff"}); }

// The inputs whose bits can come out of the gate as they are, z included.
std::vector<Net> data_inputs(const Gate& gate) {
  const std::vector<Net>& in = gate.inputs;
  if (gate.is_wire() && in[0].id == 0) return {in.back()};
  if (gate.is_wire() || gate.is({"extract", "dyn_extract"})) return {in[0]};
  if (gate.is({"dyn_insert", "dyn_insert_en"})) return {in[0], in[1]};
  if (gate.is({"adff", "iadff"})) return {in[1], in[3]};
  if (gate.is({"mux2", "mux4", "pmux"}) || is_register(gate)) return {in.begin() + 1, in.end()};
  return starts_with(gate.kind, "$concat") || gate.is({"resolver"}) ? in : std::vector<Net>{};
}

// {0} and {1} are the inputs, and {2} is the width of the result.
const std::map<std::string, std::string>& operator_templates() {
  static const std::map<std::string, std::string> kTemplates = {
      {"and", "{0} & {1}"},
      {"or", "{0} | {1}"},
      {"xor", "{0} ^ {1}"},
      {"nand", "~({0} & {1})"},
      {"nor", "~({0} | {1})"},
      {"xnor", "~({0} ^ {1})"},
      {"not", "~{0}"},
      {"add", "{0} + {1}"},
      {"addidx", "{0} + {1}"},
      {"sub", "{0} - {1}"},
      {"neg", "-{0}"},
      {"abs", "$signed({0}) < 0 ? -{0} : {0}"},
      {"umin", "{0} < {1} ? {0} : {1}"},
      {"umax", "{0} > {1} ? {0} : {1}"},
      {"smin", "$signed({0}) < $signed({1}) ? {0} : {1}"},
      {"smax", "$signed({0}) > $signed({1}) ? {0} : {1}"},
      {"umul", "{0} * {1}"},
      {"smul", "$signed({0}) * $signed({1})"},
      {"udiv", "{0} / {1}"},
      {"sdiv", "$signed({0}) / $signed({1})"},
      {"umod", "{0} % {1}"},
      {"srem", "$signed({0}) % $signed({1})"},
      // VHDL's mod has the sign of the divisor.
      {"smod",
       "$signed({0}) % $signed({1}) + ($signed({0}) % $signed({1}) != 0 && "
       "($signed({0}) < 0) != ($signed({1}) < 0) ? $signed({1}) : 0)"},
      {"lsl", "{0} << {1}"},
      {"lsr", "{0} >> {1}"},
      {"asr", "$signed({0}) >>> {1}"},
      {"rol", "{0} << {1} % {2} | {0} >> {2} - {1} % {2}"},
      {"ror", "{0} >> {1} % {2} | {0} << {2} - {1} % {2}"},
      {"eq", "{0} == {1}"},
      {"ne", "{0} != {1}"},
      {"ult", "{0} < {1}"},
      {"ule", "{0} <= {1}"},
      {"ugt", "{0} > {1}"},
      {"uge", "{0} >= {1}"},
      {"slt", "$signed({0}) < $signed({1})"},
      {"sle", "$signed({0}) <= $signed({1})"},
      {"sgt", "$signed({0}) > $signed({1})"},
      {"sge", "$signed({0}) >= $signed({1})"},
      {"red_and", "&{0}"},
      {"red_or", "|{0}"},
      {"red_xor", "^{0}"},
      {"utrunc", "{0}"},
      {"strunc", "{0}"},
      {"uextend", "{0}"},
      {"sextend", "$signed({0})"}};
  return kTemplates;
}

std::string enables_of(std::string bits) {
  for (char& bit : bits) bit = bit == 'z' ? '0' : '1';
  return bits;
}

}  // namespace

std::string range_of(int width) { return width > 1 ? fmt::format("[{}:0] ", width - 1) : ""; }

std::string literal_of(const std::string& bits) {
  // Verilator limits the width of a number.
  constexpr std::size_t kMaxWidth = 4096;
  if (bits.size() > kMaxWidth) {
    const std::size_t half = bits.size() / 2;
    return "{" + literal_of(bits.substr(half)) + ", " + literal_of(bits.substr(0, half)) + "}";
  }
  std::string digits;
  for (std::size_t at = 0; at < bits.size(); at += 4) {
    int digit = 0;
    for (std::size_t i = 0; i < 4 && at + i < bits.size(); ++i)
      digit |= int{bits[at + i] == '1'} << i;
    digits += "0123456789abcdef"[digit];
  }
  std::reverse(digits.begin(), digits.end());
  return bits.empty() ? "1'h0" : fmt::format("{}'h{}", bits.size(), digits);
}

void LogicWriter::find_floating_nets() {
  for (const auto& entry : enables_) floating_.insert(entry.first);
  for (std::size_t known = ~std::size_t{0}; known != floating_.size();) {
    known = floating_.size();
    for (const Gate& gate : module_.gates) {
      if (gate.is_instance()) continue;
      const std::vector<Net> data = data_inputs(gate);
      const bool z = gate.is({"const_Z", "const_UL32", "const_log"}) &&
                     gate.constant().find('z') != std::string::npos;
      if (z || gate.is({"tri"}) ||
          std::any_of(data.begin(), data.end(), [&](Net net) { return may_float(net); })) {
        floating_.insert(gate.outputs[0].id);
      }
    }
  }
}

std::string LogicWriter::constant(Net net) const {
  return net.id == 0 ? "" : module_.driver(net).constant();
}

std::string LogicWriter::declare(const std::string& name, int width) {
  if (declared_.insert(name).second) declarations_ += "logic " + range_of(width) + name + ";\n";
  return name;
}

std::string LogicWriter::wire(Net net) { return declare(fmt::format("_n{}", net.id), net.width); }

std::string LogicWriter::value(Net net) {
  if (loose_nets_.count(net.id) != 0 && loose_registers_.count(net.id) == 0) {
    if (module_.driver(net).is({"posedge", "negedge"})) return at_edge_ ? "1'h1" : "1'h0";
    if (at_edge_) return declare(fmt::format("_d{}", net.id), net.width);
  }
  const std::string bits = constant(net);
  return net.width == 0 || !bits.empty() ? literal_of(bits) : wire(net);
}

std::string LogicWriter::enable(Net net) {
  if (!may_float(net)) return literal_of(std::string(net.width, '1'));
  const std::string bits = constant(net);
  if (net.width == 0 || !bits.empty()) return literal_of(enables_of(bits));
  const std::string name = fmt::format("_e{}", net.id);
  const auto given = enables_.find(net.id);
  if (given != enables_.end() && declared_.count(name) == 0) {
    add(module_.driver(net), fmt::format("assign {} = {};", name, given->second));
  }
  return declare(name, net.width);
}

// Verilog cannot select from a literal.
std::string LogicWriter::selectable(Net net, bool enables) {
  std::string text = plane(net, enables);
  if (text[0] == '_') return text;
  std::string name = fmt::format("_{}{}", enables ? "ce" : "c", net.id);
  if (declared_.insert(name).second) {
    declarations_ += fmt::format("wire {}{} = {};\n", range_of(net.width), name, text);
  }
  return name;
}

// Taken from where the bits are made. A record or an array of registers is then never put together
// only to be taken apart, which is slow and looks like a loop to Verilator.
std::string LogicWriter::slice(Net net, int low, int width, bool enables, int depth) {
  constexpr int kMaxDepth = 16;
  if (width == net.width) return plane(net, enables);
  if (loose_registers_.count(net.id) != 0) depth = kMaxDepth;
  const Gate& gate = module_.driver(net);
  if (depth < kMaxDepth && gate.is_wire() && gate.inputs[0].id != 0) {
    return slice(gate.inputs[0], low, width, enables, depth + 1);
  }
  if (depth < kMaxDepth && gate.is({"extract"})) {
    return slice(gate.inputs[0], low + static_cast<int>(gate.parameters[0]), width, enables,
                 depth + 1);
  }
  if (depth >= kMaxDepth || !starts_with(gate.kind, "$concat")) {
    return fmt::format("{}[{}:{}]", selectable(net, enables), low + width - 1, low);
  }
  std::vector<std::string> parts;
  int top = net.width;
  for (const Net part : gate.inputs) {
    const int bottom = top - part.width;
    const int from = std::max(low, bottom);
    const int to = std::min(low + width, std::exchange(top, bottom));
    if (from < to) parts.push_back(slice(part, from - bottom, to - from, enables, depth + 1));
  }
  return parts.size() == 1 ? parts[0] : "{" + join(parts, ", ") + "}";
}

std::string LogicWriter::bit(Module::Bit bit, bool of_enable) {
  const std::string name = selectable(bit.net, of_enable);
  return bit.net.width == 1 ? name : fmt::format("{}[{}]", name, bit.index);
}

void LogicWriter::add(const Gate& place, const std::string& statement) {
  const Gate& known = place.line > 0 ? place : module_.self();
  statements_ += fmt::format("`line {} \"{}\" 0\n{}\n", known.line, known.file, statement);
}

void LogicWriter::refuse(const Gate& gate, const std::string& what) const {
  throw InputError(
      circuit_.where(gate.line > 0 ? gate : module_.self()),
      "vsensor cannot translate " + what + "; `substitute` builds with an edited copy of a file");
}

// It is 0 until Verilator first settles the logic, so what depends on it can rise at the start.
std::string LogicWriter::awake() {
  if (declared_.insert("_awake").second) {
    declarations_ += fmt::format("`ifdef {}\nwire _awake = $c1(\"1\");\n`endif\n", kRunMacro);
  }
  return "_awake";
}

std::string LogicWriter::edge(Net clock) {
  const Gate& gate = module_.driver(clock);
  if (!gate.is({"posedge", "negedge"})) refuse(gate, "a register whose clock is not one edge");
  return gate.kind.substr(1) + " " + selectable(gate.inputs[0], false);
}

// Empty for a gate that does more than choose and move bits.
std::string LogicWriter::routing(const Gate& gate, bool enables) {
  const std::vector<Net>& in = gate.inputs;
  const int width = gate.outputs[0].width;
  const auto data = [&](std::size_t i) { return plane(in.at(i), enables); };
  if (gate.is_wire()) return data(in[0].id == 0 ? in.size() - 1 : 0);
  if (gate.is({"resolver"})) return data(0) + " | " + data(1);
  if (gate.is({"tri"})) return fmt::format("{} ? {} : {}'h0", value(in[0]), data(1), width);
  if (gate.is({"mux2"})) return fmt::format("{} ? {} : {}", value(in[0]), data(2), data(1));
  if (gate.is({"mux4"})) {
    return fmt::format("{0} ? ({1} ? {5} : {4}) : {1} ? {3} : {2}", bit({in[0], 1}),
                       bit({in[0], 0}), data(1), data(2), data(3), data(4));
  }
  if (gate.is({"extract", "dyn_extract"})) {
    if (in[0].width == width) return data(0);
    const auto low = static_cast<std::int32_t>(gate.parameters[0]);
    if (gate.is({"extract"})) return slice(in[0], low, width, enables);
    const std::string from = selectable(in[0], enables);
    return fmt::format("{}[{} + ({}) +: {}]", from, value(in[1]), low, width);
  }
  std::vector<std::string> parts;
  if (gate.is({"pmux"})) {
    for (int i = 0; i < in[0].width; ++i) parts.push_back(bit({in[0], i}) + " ? " + data(2 + i));
    return join(parts, " : ") + " : " + data(1);
  }
  if (!starts_with(gate.kind, "$concat")) return "";
  for (std::size_t i = 0; i < in.size(); ++i) {
    if (in[i].width > 0) parts.push_back(data(i));
  }
  return "{" + join(parts, ", ") + "}";
}

std::string LogicWriter::arithmetic(const Gate& gate) {
  const std::vector<Net>& in = gate.inputs;
  if (gate.is({"memidx"})) return fmt::format("{} * {}", value(in[0]), gate.parameters[0]);
  if (gate.is({"resize"})) {
    const std::string sign = bit({in[0], in[0].width - 1});
    const int rest = gate.outputs[0].width - 1;
    return rest == 0 ? sign : "{" + sign + ", " + slice(in[0], 0, rest, false) + "}";
  }
  if (gate.is({"red_and"}) && in[0].width == 0) return "1'h1";
  const auto found = operator_templates().find(gate.kind.substr(1));
  if (found == operator_templates().end()) {
    refuse(gate, gate.is({"mdff", "midff", "mem_multiport"})
                     ? "a register with several clocks"
                     : "GHDL's gate " + in_quotes(gate.kind.substr(1)));
  }
  return fmt::format(fmt::runtime(found->second), value(in.front()), value(in.back()),
                     gate.outputs[0].width);
}

void LogicWriter::write_register(const Gate& gate, const std::string& name, bool enables) {
  const std::vector<Net>& in = gate.inputs;
  if (gate.is({"idff", "iadff"})) {
    add(gate, fmt::format("initial {} = {};", name, plane(in.back(), enables)));
  }
  const std::string clock = edge(in[0]);
  const std::string store = fmt::format("{} <= {};", name, plane(in[1], enables));
  if (gate.is({"dff", "idff"})) return add(gate, fmt::format("always @({}) {}", clock, store));

  const Gate& source = module_.driver(in[2]);
  const bool low = source.is({"not"});
  const std::string reset = selectable(low ? source.inputs[0] : in[2], false);
  const std::string active = (low ? "!" : "") + reset;
  const std::string loaded = plane(in[3], enables);
  // A reset is a level. To Verilator it is an edge, which it lacks if it is active from the start,
  // or if what it loads changes meanwhile.
  const bool steady = !constant(in[3]).empty();
  const std::string trigger = steady ? fmt::format("_reset{}", in[2].id) : name + "_load";
  statements_ += fmt::format("`ifdef {}\n", kRunMacro);
  if (declared_.insert(trigger).second) {
    add(gate, fmt::format("wire {} = {} && {}{};", trigger, awake(), active,
                          steady ? "" : " && " + name + " != " + loaded));
  }
  const std::string body = fmt::format("if ({}) {} <= {}; else {}", active, name, loaded, store);
  add(gate, fmt::format("always @({} or posedge {}) {}", clock, trigger, body));
  statements_ += "`else\n";
  add(gate, fmt::format("always @({} or {}edge {}) {}", clock, low ? "neg" : "pos", reset, body));
  statements_ += "`endif\n";
}

// The ports of a memory form a ring, in the order in which they act.
void LogicWriter::write_memory(const Gate& memory) {
  std::vector<const Gate*> ports;
  for (const Gate* port = &module_.driver(memory.inputs[0]); port != &memory;
       port = &module_.driver(port->inputs[0])) {
    if (!port->is({"mem_rd", "mem_rd_sync", "mem_wr_sync"})) refuse(memory, "this memory's ports");
    ports.insert(ports.begin(), port);
  }
  if (ports.empty()) return;
  const auto width_of = [](const Gate* port) {
    return (port->is({"mem_wr_sync"}) ? port->inputs[4] : port->outputs[1]).width;
  };
  const int width = width_of(ports[0]);
  const int depth = memory.outputs[0].width / width;
  const std::string name = fmt::format("_m{}", memory.outputs[0].id);
  declarations_ += fmt::format("logic {}{} [0:{}];\n", range_of(width), name, depth - 1);

  if (memory.is({"memory_init"})) {
    const Gate* source = &module_.driver(memory.inputs[1]);
    if (source->is_wire()) source = &module_.driver(source->inputs.back());
    const std::string bits = source->constant();
    if (bits.empty()) refuse(memory, "a memory whose initial value is not constant");
    const auto word = [&](int at) {
      return literal_of(bits.substr(std::size_t{1} * at * width, width));
    };
    const std::string usual = word(depth / 2);
    std::string fill = fmt::format("for (int i = 0; i < {}; i++) {}[i] = {};", depth, name, usual);
    for (int at = 0; at < depth; ++at) {
      if (word(at) != usual) fill += fmt::format("\n{}[{}] = {};", name, at, word(at));
    }
    add(memory, "initial begin " + fill + " end");
  }

  std::map<std::string, std::vector<const Gate*>> writes;  // By clock.
  for (const Gate* port : ports) {
    if (width_of(port) != width) refuse(memory, "a memory whose ports differ in width");
    const std::vector<Net>& in = port->inputs;
    std::string word = fmt::format("{}[{}]", name, value(in[1]));
    if (port->is({"mem_rd"})) {
      add(*port, fmt::format("assign {} = {};", wire(port->outputs[1]), word));
    } else if (port->is({"mem_wr_sync"})) {
      writes[edge(in[2])].push_back(port);
    } else {
      for (const Gate* earlier : writes[edge(in[2])]) {
        word =
            fmt::format("{} && {} == {} ? {} : {}", value(earlier->inputs[3]),
                        value(earlier->inputs[1]), value(in[1]), value(earlier->inputs[4]), word);
      }
      add(*port, fmt::format("always @({}) if ({}) {} <= {};", edge(in[2]), value(in[3]),
                             wire(port->outputs[1]), word));
    }
  }
  for (const auto& [clock, list] : writes) {
    std::string body;
    for (const Gate* port : list) {
      body += fmt::format("if ({}) {}[{}] <= {}; ", value(port->inputs[3]), name,
                          value(port->inputs[1]), value(port->inputs[4]));
    }
    if (!list.empty()) add(*list[0], fmt::format("always @({}) begin {}end", clock, body));
  }
}

void LogicWriter::write_plane(const Gate& gate, bool enables) {
  const std::vector<Net>& in = gate.inputs;
  const int id = gate.outputs[0].id;
  const std::string name = loose_registers_.count(id) == 0
                               ? plane(gate.outputs[0], enables)
                               : fmt::format("_{}{}", at_edge_ ? 'd' : 'a', id);
  if (is_register(gate)) return write_register(gate, name, enables);
  if (gate.is({"dyn_insert", "dyn_insert_en"})) {
    const std::string part =
        in[1].width == in[0].width
            ? ""
            : fmt::format("[{} + ({}) +: {}]", value(in[2]),
                          static_cast<std::int32_t>(gate.parameters[0]), in[1].width);
    return add(gate, fmt::format("always @* begin {0} = {1}; if ({2}) {0}{3} = {4}; end", name,
                                 plane(in[0], enables), in.size() > 3 ? value(in[3]) : "1'h1", part,
                                 plane(in[1], enables)));
  }
  const std::string routed = routing(gate, enables);
  add(gate, fmt::format("assign {} = {};", name, routed.empty() ? arithmetic(gate) : routed));
}

void LogicWriter::write(const Gate& gate) {
  if (unread_.count(&gate) != 0) return;
  if (const auto stage = ring_stages_.find(&gate); stage != ring_stages_.end())
    return add(gate, fmt::format("assign {} = {};", wire(gate.outputs[0]), stage->second));
  if (gate.is({"memory", "memory_init"})) return write_memory(gate);
  if (gate.is({"mem_rd", "mem_rd_sync", "mem_wr_sync", "posedge", "negedge"})) return;
  if (gate.outputs.empty()) refuse(gate, "GHDL's gate " + in_quotes(gate.kind.substr(1)));
  if (gate.outputs[0].width == 0 || !gate.constant().empty()) return;
  for (std::size_t i = is_register(gate) ? 1 : 0; i < gate.inputs.size(); ++i) {
    const int id = gate.inputs[i].id;
    if (id != 0 && loose_nets_.count(id) == 0 &&
        module_.driver(gate.inputs[i]).is({"posedge", "negedge"})) {
      refuse(gate, "a clock edge that is not the clock of a register");
    }
  }
  write_plane(gate, false);
  if (may_float(gate.outputs[0])) write_plane(gate, true);
}

}  // namespace vsensor::vhdl

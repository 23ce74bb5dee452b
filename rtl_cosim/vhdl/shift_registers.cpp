// A line buffer is often written as one register for each pixel, which synthesis puts into a RAM.
// So does this: the stages become a ring buffer, and a clock costs the same however many they are.

#include "rtl_cosim/vhdl/shift_registers.h"

#include <fmt/core.h>

#include "base/text.h"
#include "rtl_cosim/vhdl/logic_writer.h"

namespace vsensor::vhdl {
namespace {

using ShiftAction = ShiftRegister::Action;

constexpr std::size_t kMinShiftStages = 32;
constexpr int kMaxShiftLogicDepth = 6;

// The net that this one is a whole copy of, or else itself.
Net origin_of(const Module& module, Net net) {
  constexpr int kMaxSteps = 8;  // Within what LogicWriter::slice() follows.
  Net origin = net;
  Net from = net;
  int low = 0;
  for (int step = 0; step < kMaxSteps && from.id != 0; ++step) {
    if (from.width == net.width) origin = from;
    const Gate& gate = module.driver(from);
    if (gate.is_wire() || gate.is({"extract"})) {
      low += gate.is_wire() ? 0 : static_cast<int>(gate.parameters[0]);
      from = gate.inputs[0];
    } else if (starts_with(gate.kind, "$concat")) {
      auto piece = gate.inputs.rbegin();
      for (; low >= piece->width; ++piece) low -= piece->width;
      from = low + net.width <= piece->width ? *piece : Net{};
    } else {
      break;
    }
  }
  return origin;
}

// Equal texts mean equal values. Each process has gates of its own for one condition.
std::string logic_text(const Module& module, Net net, int depth = 0) {
  if (net.id == 0) return "open";
  net = origin_of(module, net);
  const Gate& gate = module.driver(net);
  if (const std::string bits = gate.constant(); !bits.empty()) return "'" + bits;
  if (depth == kMaxShiftLogicDepth ||
      !gate.is({"posedge", "negedge", "not", "and", "or", "xor", "eq", "ne"})) {
    return std::to_string(net.id);
  }
  std::string text = gate.kind + "(";
  for (const Net input : gate.inputs) text += logic_text(module, input, depth + 1) + ",";
  return text + ")";
}

// One register, as a stage.
class ShiftStage {
 public:
  ShiftStage(const Module& module, const Gate& flop) : gate(&flop) {
    behaviour = logic_text(module, flop.inputs[0]) +
                (flop.is({"idff"}) ? logic_text(module, flop.inputs.back()) : "");
    action = read_action(module, flop.inputs[1], 0);
    fits = fits && input.id != 0 &&
           (flop.is({"dff"}) || !module.driver(flop.inputs.back()).constant().empty());
  }

  const Gate* gate;
  bool fits = true;
  std::string behaviour;  // Equal for stages that always do the same.
  ShiftAction action;
  Net input;

 private:
  ShiftAction read_action(const Module& module, Net data, int depth) {
    using Kind = ShiftAction::Kind;
    fits = fits && data.id != 0;
    if (!fits) return {};
    const Net net = origin_of(module, data);
    const Gate& source = module.driver(net);
    if (&source == gate) {
      behaviour += " hold";
      return {Kind::hold};
    }
    if (!source.constant().empty()) {
      behaviour += " load " + source.constant();
      return {Kind::load, net};
    }
    if (source.is({"mux2"}) && depth < kMaxShiftLogicDepth) {
      behaviour += " if " + logic_text(module, source.inputs[0]);
      ShiftAction choice{Kind::choose, source.inputs[0]};
      for (const int i : {1, 2})
        choice.branches.push_back(read_action(module, source.inputs[i], depth + 1));
      return choice;
    }
    behaviour += " shift";
    fits = input.id == 0 || input.id == net.id;
    input = net;
    return {Kind::shift};
  }
};

// It acts only through its output, and only by being read.
bool is_plain_logic(const Gate& gate) {
  return gate.is({"mux2", "extract", "not", "and", "or", "xor", "eq", "ne"}) ||
         starts_with(gate.kind, "$concat") ||
         (gate.is({"signal", "isignal"}) && gate.outputs[0].width > kMaxNamedWidth);
}

// The logic and the stages that nothing reads, once the stages read only the nets in `needed`.
std::set<const Gate*> unread_gates(const Module& module, const std::set<const Gate*>& stages,
                                   std::vector<Net> needed) {
  std::set<const Gate*> unread;
  for (const Gate& gate : module.gates) {
    if (is_plain_logic(gate) || stages.count(&gate) != 0) {
      unread.insert(&gate);
    } else {
      needed.insert(needed.end(), gate.inputs.begin(), gate.inputs.end());
    }
  }
  while (!needed.empty()) {
    const Net net = needed.back();
    needed.pop_back();
    if (net.id == 0 || unread.erase(&module.driver(net)) == 0) continue;
    const Gate& gate = module.driver(net);
    if (stages.count(&gate) != 0) continue;
    // An extract is written as a copy of where its bits are made.
    const Net origin =
        gate.is({"extract"}) && gate.inputs[0].width != net.width ? origin_of(module, net) : net;
    if (stages.count(&module.driver(origin)) != 0) {
      needed.push_back(origin);
    } else {
      needed.insert(needed.end(), gate.inputs.begin(), gate.inputs.end());
    }
  }
  return unread;
}

}  // namespace

std::vector<ShiftRegister> find_shift_registers(const Module& module) {
  std::map<int, ShiftStage> stages;  // By output.
  for (const Gate& gate : module.gates) {
    if (!gate.is({"dff", "idff"})) continue;
    if (ShiftStage stage(module, gate); stage.fits)
      stages.emplace(gate.outputs[0].id, std::move(stage));
  }
  // Where a chain forks, the second branch begins another.
  std::map<int, int> next;
  std::vector<int> firsts;
  for (const auto& [output, stage] : stages) {
    const auto before = stages.find(stage.input.id);
    const bool follows = before != stages.end() && before->second.behaviour == stage.behaviour &&
                         next.emplace(before->first, output).second;
    if (!follows) firsts.push_back(output);
  }
  std::vector<ShiftRegister> found;
  for (int output : firsts) {
    const ShiftStage& first = stages.at(output);
    ShiftRegister chain{{first.gate}, first.input, first.action};
    while (next.count(output) != 0) chain.stages.push_back(stages.at(output = next[output]).gate);
    if (chain.stages.size() >= kMinShiftStages) found.push_back(std::move(chain));
  }
  return found;
}

// _rN holds the words, and _rN_next is where the next goes. _rN_count have come since the last
// load, and the stages beyond them have _rN_fill.
std::string LogicWriter::ring_statement(const ShiftRegister& chain, const ShiftAction& action,
                                        std::vector<Net>& read) {
  const std::string ring = fmt::format("_r{}", chain.stages[0]->outputs[0].id);
  if (action.kind == ShiftAction::Kind::hold) return ";";
  if (action.kind == ShiftAction::Kind::shift) {
    read.push_back(chain.input);
    return fmt::format(
        "begin {0}[{0}_next] <= {1}; {0}_next <= {0}_next + 1'h1; "
        "if ({0}_count < {2}) {0}_count <= {0}_count + 1; end",
        ring, value(chain.input), chain.stages.size());
  }
  read.push_back(action.net);
  if (action.kind == ShiftAction::Kind::load)
    return fmt::format("begin {0}_count <= 0; {0}_fill <= {1}; end", ring, value(action.net));
  const std::string otherwise = ring_statement(chain, action.branches[0], read);
  return fmt::format("if ({}) {} else {}", value(action.net),
                     ring_statement(chain, action.branches[1], read), otherwise);
}

void LogicWriter::write_shift_registers() {
  if (!loose_registers_.empty()) return;
  std::set<const Gate*> stages;
  std::vector<Net> read;
  for (const ShiftRegister& chain : find_shift_registers(module_)) {
    const Gate& first = *chain.stages[0];
    if (may_float(chain.stages.back()->outputs[0])) continue;
    const std::string ring = fmt::format("_r{}", first.outputs[0].id);
    const int width = first.outputs[0].width;
    int bits = 1;
    while (std::size_t{1} << bits < chain.stages.size()) ++bits;
    declarations_ += fmt::format("logic {}{} [0:{}];\n", range_of(width), ring, (1 << bits) - 1);
    declare(ring + "_next", bits);
    declare(ring + "_count", 32);
    declare(ring + "_fill", width);
    if (first.is({"idff"}))
      add(first, fmt::format("initial {}_fill = {};", ring, value(first.inputs.back())));
    add(first, fmt::format("always @({}) {}", edge(first.inputs[0]),
                           ring_statement(chain, chain.action, read)));
    for (std::size_t age = 1; age <= chain.stages.size(); ++age) {
      ring_stages_[chain.stages[age - 1]] =
          fmt::format("{0}_count < {1} ? {0}_fill : {0}[{2}'({0}_next - {1})]", ring, age, bits);
      stages.insert(chain.stages[age - 1]);
    }
  }
  if (!stages.empty()) unread_ = unread_gates(module_, stages, std::move(read));
}

}  // namespace vsensor::vhdl

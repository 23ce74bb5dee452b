#include "rtl_cosim/guess/logic_trace.h"

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <set>

namespace vsensor {
namespace {

using Edge = LogicTrace::Edge;

// Beyond these a guess goes by names alone.
constexpr int kMaxTracedInstances = 20'000;
constexpr int kMaxChainOfCopies = 200;
constexpr char kBitMark = ' ';  // No Verilog name has one.

std::vector<std::string> nets_in(const NetlistNode& expression, const std::string& scope) {
  std::vector<std::string> nets;
  for (const NetlistNode* net : expression.find_all({"varref"})) nets.push_back(scope + net->name);
  return nets;
}

// A net, one bit of it, or the complement of either.
std::optional<Edge> plain_net(const NetlistNode& expression, const std::string& scope) {
  if (expression.is("varref")) return Edge{scope + expression.name};
  if (expression.is("sel")) {
    const std::vector<NetlistNode>& parts = expression.children;
    if (parts.size() != 3 || !parts[0].is("varref") || !parts[1].is("const") ||
        parts[2].constant() != 1) {
      return std::nullopt;
    }
    return Edge{LogicTrace::bit_of(scope + parts[0].name, parts[1].constant())};
  }
  if (!expression.is("not") && !expression.is("lognot")) return std::nullopt;
  std::optional<Edge> inner = plain_net(expression.children.at(0), scope);
  if (inner) inner->rising = !inner->rising;
  return inner;
}

std::string whole_net(const std::string& net) { return net.substr(0, net.find(kBitMark)); }

bool gives_only_constants(const NetlistNode& code) {
  if (code.is("const")) return true;
  bool assigns = false;
  for (const NetlistNode* node : code.subtree()) {
    if (node->is("if") || node->is("case")) return false;
    if (!node->is_assignment()) continue;
    if (!node->children.at(0).is("const")) return false;
    assigns = true;
  }
  return assigns;
}

}  // namespace

LogicTrace::LogicTrace(const Netlist& netlist, const std::vector<std::string>& tops)
    : netlist_(netlist) {
  for (const std::string& top : tops) {
    if (const NetlistNode* module = netlist.top_module(top)) add_module(*module, top + ".");
  }
}

std::string LogicTrace::bit_of(const std::string& net, long long bit) {
  return net + kBitMark + std::to_string(bit);
}

std::pair<std::string, std::optional<int>> LogicTrace::split_bit(const std::string& net) {
  const std::string whole = whole_net(net);
  if (whole == net) return {net, std::nullopt};
  return {whole, std::atoi(net.c_str() + whole.size())};
}

void LogicTrace::add_module(const NetlistNode& module, const std::string& scope) {
  for (const NetlistNode& item : module.children) {
    if (item.is("begin")) add_module(item, scope);
    if (item.is("instance")) add_instance(item, scope);
    if (item.is("always")) add_always(item, scope);
    if (item.is("contassign")) add_statement(item, {scope});
  }
}

void LogicTrace::add_instance(const NetlistNode& instance, const std::string& scope) {
  const NetlistNode* module = netlist_.module_of(instance);
  if (module == nullptr || ++instances_ > kMaxTracedInstances) return;
  const std::string inside = scope + instance.name + ".";
  for (const NetlistNode& port : instance.children) {
    if (!port.is("port") || port.children.empty()) continue;
    const NetlistNode& outside = port.children.front();
    const std::string net = inside + port.name;
    const NetlistNode* variable = find_variable(*module, port.name);
    if (variable == nullptr || variable->direction != "output") {
      add_drive(net, outside, {scope});
    } else if (outside.is("varref")) {
      copies_[scope + outside.name] = {net};
    } else {
      for (const std::string& piece : nets_in(outside, scope)) logic_inputs_[piece].push_back(net);
    }
  }
  add_module(*module, inside);
}

void LogicTrace::add_always(const NetlistNode& always, const std::string& scope) {
  std::vector<Edge> edges;
  std::set<std::string> tested;
  for (const NetlistNode* node : always.subtree()) {
    if (node->is("senitem") && (node->edge == "POS" || node->edge == "NEG")) {
      const std::optional<Edge> net = plain_net(node->children.at(0), scope);
      if (net) edges.push_back({net->net, net->rising == (node->edge == "POS")});
    } else if (node->is("if") || node->is_assignment()) {
      for (const NetlistNode* term : node->children.at(0).subtree()) {
        if (const std::optional<Edge> net = plain_net(*term, scope)) tested.insert(net->net);
      }
    }
  }
  Process process{scope};
  for (const Edge& edge : edges) {
    const bool reset = edges.size() > 1 && tested.count(edge.net) != 0;
    (reset ? asynchronous_resets_ : clocks_).push_back(edge);
    if (!reset) process.clock = edge;
  }
  add_statement(always, process);
}

void LogicTrace::add_statement(const NetlistNode& statement, Process process) {
  const std::vector<NetlistNode>& parts = statement.children;
  if (statement.is_assignment()) {
    const std::vector<std::string> targets = nets_in(parts.at(1), process.scope);
    if (targets.empty()) return;
    // A net that is driven piece by piece is a copy of none of its pieces.
    if (!parts[1].is("varref")) process.conditions.push_back(targets.front());
    add_drive(targets.front(), parts[0], process);
    return;
  }
  if (statement.is("if") || statement.is("case")) {
    for (std::string& net : nets_in(parts.at(0), process.scope)) {
      if (!process.clock) process.conditions.push_back(std::move(net));
    }
    if (process.clock && statement.is("if")) note_branch(statement, process.scope);
  }
  for (const NetlistNode& part : parts) add_statement(part, process);
}

void LogicTrace::add_drive(const std::string& net, const NetlistNode& value,
                           const Process& process) {
  const std::optional<Edge> copied = plain_net(value, process.scope);
  if (value.is("extend")) padded_[net] = netlist_.width_of(value.children.at(0));
  if (process.clock) {
    flip_flops_[net] = *process.clock;
    note_forcing_inputs(value, process.scope);
  } else if (copied && process.conditions.empty()) {
    copies_[net] = *copied;
  } else {
    std::vector<std::string>& inputs = logic_inputs_[net];
    for (std::string& input : nets_in(value, process.scope)) inputs.push_back(std::move(input));
    inputs.insert(inputs.end(), process.conditions.begin(), process.conditions.end());
  }
}

// Verilator has turned many an `if (reset)` into a gate or a multiplexer.
void LogicTrace::note_forcing_inputs(const NetlistNode& value, const std::string& scope) {
  if (value.is("cond")) return note_branch(value, scope);
  if (!value.is("and") && !value.is("or")) return;
  for (const NetlistNode& operand : value.children) {
    if (const std::optional<Edge> net = plain_net(operand, scope)) {
      forcing_levels_.push_back({net->net, net->rising == value.is("or")});
    }
  }
}

void LogicTrace::note_branch(const NetlistNode& branch, const std::string& scope) {
  const std::vector<NetlistNode>& parts = branch.children;
  const std::optional<Edge> net = plain_net(parts.at(0), scope);
  if (!net || parts.size() != 3) return;
  const bool when_true = gives_only_constants(parts[1]);
  if (when_true == gives_only_constants(parts[2])) return;
  forcing_levels_.push_back({net->net, net->rising == when_true});
}

Edge LogicTrace::origin(const Edge& edge) const {
  Edge found = edge;
  for (int hops = 0; hops < kMaxChainOfCopies; ++hops) {
    const std::string whole = whole_net(found.net);
    const auto source = copies_.find(whole);
    if (source == copies_.end()) break;
    found = {source->second.net + found.net.substr(whole.size()),
             source->second.rising == found.rising};
  }
  return found;
}

int LogicTrace::balance(const std::vector<Edge>& edges, const std::string& net) const {
  int sum = 0;
  for (const Edge& edge : edges) {
    if (const Edge from = origin(edge); from.net == net) sum += from.rising ? 1 : -1;
  }
  return sum;
}

bool LogicTrace::is_clock(const std::string& net) const {
  return std::any_of(clocks_.begin(), clocks_.end(),
                     [&](const Edge& clock) { return origin(clock).net == net; });
}

bool LogicTrace::is_asynchronous_reset(const std::string& net) const {
  return balance(asynchronous_resets_, net) != 0;
}

std::optional<bool> LogicTrace::reset_level(const std::string& net) const {
  for (const auto* evidence : {&asynchronous_resets_, &forcing_levels_}) {
    if (const int sum = balance(*evidence, net); sum != 0) return sum > 0;
  }
  return std::nullopt;
}

std::optional<int> LogicTrace::width_before_padding(const std::string& net) const {
  const auto found = padded_.find(origin({net}).net);
  return found != padded_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<Edge> LogicTrace::clock_behind(const std::string& net) const {
  std::set<std::string> seen;
  for (std::deque<std::string> queue{net}; !queue.empty(); queue.pop_front()) {
    const std::string next = whole_net(origin({queue.front()}).net);
    if (!seen.insert(next).second) continue;
    if (flip_flops_.count(next) != 0) return origin(flip_flops_.at(next));
    if (const auto inputs = logic_inputs_.find(next); inputs != logic_inputs_.end()) {
      queue.insert(queue.end(), inputs->second.begin(), inputs->second.end());
    }
  }
  return std::nullopt;
}

}  // namespace vsensor

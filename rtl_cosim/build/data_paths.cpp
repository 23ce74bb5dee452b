#include "rtl_cosim/build/data_paths.h"

#include <algorithm>
#include <set>

namespace vsensor {
namespace {

bool runs_on_edges_only(const NetlistNode& always) {
  if (always.children.empty() || !always.children[0].is("sentree")) return false;
  const std::vector<NetlistNode>& items = always.children[0].children;
  return !items.empty() && std::all_of(items.begin(), items.end(), [](const NetlistNode& item) {
    return item.edge == "POS" || item.edge == "NEG" || item.edge == "BOTH";
  });
}

// Whether it is made of operators alone, which have no memory and no side effects.
bool is_plain_logic(const NetlistNode& expression) {
  const std::vector<const NetlistNode*> nodes = expression.subtree();
  return std::all_of(nodes.begin(), nodes.end(), [](const NetlistNode* node) {
    return node->is_one_of(
        {"varref", "const",  "sel",     "arraysel", "concat", "replicate", "extend", "extends",
         "cond",   "not",    "and",     "or",       "xor",    "lognot",    "logand", "logor",
         "redand", "redor",  "redxor",  "negate",   "add",    "sub",       "mul",    "muls",
         "shiftl", "shiftr", "shiftrs", "eq",       "neq",    "lt",        "lts",    "lte",
         "ltes",   "gt",     "gts",     "gte",      "gtes"});
  });
}

// All instances of a module share its nets here, and so do nets of one name in its blocks. That
// can only add paths.
class DataPaths {
 public:
  explicit DataPaths(const Netlist& netlist) : netlist_(netlist) {
    for (const NetlistNode& module : netlist.root().children) {
      for (const NetlistNode* node : module.subtree()) {
        if (node->is("var")) declared_.insert({&module, node->name});
        if (node->is_one_of({"varxref", "membersel"})) named_from_afar_.insert(node->name);
      }
    }
    for (const NetlistNode& module : netlist.root().children) add_items(module, module);
    for (const NetlistNode& item : netlist.wrapper().children) {
      if (item.is("var") && item.direction == "output") {
        observed_.insert({&netlist.wrapper(), item.name});
      }
    }
  }

  bool ends_in_flip_flops(const std::string& input) { return follow({&netlist_.wrapper(), input}); }

 private:
  using Net = std::pair<const NetlistNode*, std::string>;  // A module, and a name in it.

  static std::vector<Net> nets_of(const NetlistNode& module, const NetlistNode& code) {
    std::vector<Net> nets;
    for (const NetlistNode* net : code.find_all({"varref"})) nets.emplace_back(&module, net->name);
    return nets;
  }

  void observe(const NetlistNode& module, const NetlistNode& code) {
    for (Net& net : nets_of(module, code)) observed_.insert(std::move(net));
  }

  void connect(const std::vector<Net>& sources, const std::vector<Net>& targets) {
    for (const Net& source : sources) {
      loads_[source].insert(loads_[source].end(), targets.begin(), targets.end());
    }
  }

  void add_items(const NetlistNode& module, const NetlistNode& block) {
    for (const NetlistNode& item : block.children) {
      if (item.is("begin")) {
        add_items(module, item);
      } else if (item.is("instance")) {
        for (const NetlistNode& port : item.children) add_port(module, item, port);
      } else if (item.is("always") && runs_on_edges_only(item)) {
        // These read a net at another moment than the edge.
        for (const NetlistNode* node : item.find_all(
                 {"sentree", "sampled", "past", "assignforce", "assigncont", "contassign"})) {
          observe(module, *node);
        }
      } else if (item.is("contassign") && item.children.size() == 2 &&
                 is_plain_logic(item.children[0]) && is_plain_logic(item.children[1]) &&
                 nets_of(module, item.children[1]).size() == 1) {
        connect(nets_of(module, item.children[0]), nets_of(module, item.children[1]));
      } else {
        observe(module, item);
      }
    }
  }

  void add_port(const NetlistNode& module, const NetlistNode& instance, const NetlistNode& port) {
    if (port.children.empty()) return;
    const NetlistNode* inner = netlist_.module_of(instance);
    const NetlistNode* variable = inner != nullptr ? find_variable(*inner, port.name) : nullptr;
    const bool plain = variable != nullptr && is_plain_logic(port.children[0]);
    if (plain && variable->direction == "input") {
      connect(nets_of(module, port), {{inner, port.name}});
    } else if (plain && variable->direction == "output") {
      connect({{inner, port.name}}, nets_of(module, port));
    } else {
      observe(module, port);
      observed_.insert({inner, port.name});
    }
  }

  bool follow(const Net& net) {
    // A net that is met again before it is proved lies on a loop, which may hold a value.
    const auto [entry, first] = proved_.emplace(net, false);
    if (!first) return entry->second;
    if (observed_.count(net) != 0 || declared_.count(net) == 0 ||
        named_from_afar_.count(net.second) != 0) {
      return false;
    }
    const std::vector<Net>& loads = loads_[net];
    return entry->second = std::all_of(loads.begin(), loads.end(),
                                       [&](const Net& load) { return follow(load); });
  }

  const Netlist& netlist_;
  std::set<Net> declared_;
  std::set<Net> observed_;  // Read by anything but a flip-flop or plain logic.
  std::set<std::string> named_from_afar_;
  std::map<Net, std::vector<Net>> loads_;
  std::map<Net, bool> proved_;
};

}  // namespace

bool only_flip_flops_read(const Netlist& netlist, const std::vector<std::string>& inputs) {
  DataPaths paths(netlist);
  return std::all_of(inputs.begin(), inputs.end(),
                     [&](const std::string& input) { return paths.ends_in_flip_flops(input); });
}

}  // namespace vsensor

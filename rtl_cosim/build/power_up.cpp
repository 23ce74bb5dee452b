#include "rtl_cosim/build/power_up.h"

#include <fmt/core.h>

#include <set>

#include "base/text.h"
#include "rtl_cosim/build/verilog_text.h"

namespace vsensor {
namespace {

class PowerUpSearch {
 public:
  using Values = std::map<std::string, std::uint64_t>;  // By variable.

  PowerUpSearch(const Netlist& netlist, const Verilator& verilator, std::vector<Repair>& repairs)
      : netlist_(netlist), verilator_(verilator), repairs_(repairs) {}

  // Generate blocks are passed over, as the wrapper cannot name all that is in them.
  void search(const NetlistNode& module, const std::string& path, Values constants) {
    for (const NetlistNode& item : module.children) {
      if (item.is("contassign")) play(item, constants, constants);
    }
    for (const NetlistNode& item : module.children) {
      if (item.is("always")) add_block(item, module, path, constants);
      const NetlistNode* inner = item.is("instance") ? netlist_.module_of(item) : nullptr;
      if (inner == nullptr || !is_verilog_identifier(item.name) ||
          verilator_.is_ours(netlist_.file_of(*inner))) {
        continue;
      }
      Values tied;
      for (const NetlistNode& port : item.children) {
        if (!port.is("port") || port.children.empty()) continue;
        if (const auto value = value_of(port.children[0], constants)) tied[port.name] = *value;
      }
      search(*inner, path + item.name + ".", std::move(tied));
    }
  }

  const std::string& statements() const { return statements_; }

 private:
  std::optional<std::uint64_t> value_of(const NetlistNode& code, const Values& known) const {
    const int width = netlist_.width_of(code);
    if (width < 1 || width > 63) return std::nullopt;
    const std::uint64_t ones = (std::uint64_t{1} << width) - 1;
    const auto part = [&](std::size_t i) { return value_of(code.children.at(i), known); };
    if (code.is("const") && code.name.find('h') != std::string::npos) return code.constant() & ones;
    if (code.is("varref") && known.count(code.name) != 0) return known.at(code.name);
    if (code.is("extend")) return part(0);
    if (code.is_one_of({"not", "sel", "cond"})) {
      const auto first = part(0);
      if (!first) return std::nullopt;
      if (code.is("not")) return ~*first & ones;
      if (code.is("cond")) return part(*first != 0 ? 1 : 2);
      const NetlistNode& low = code.children.at(1);
      if (!low.is("const") || low.constant() > 62) return std::nullopt;
      return *first >> low.constant() & ones;
    }
    // Verilator has turned many an `if` of one bit into a gate.
    if (!code.is_one_of({"and", "or"})) return std::nullopt;
    const std::uint64_t decides = code.is("or") ? ones : 0;
    const auto left = part(0);
    const auto right = part(1);
    if (left == decides || right == decides) return decides;
    if (!left || !right) return std::nullopt;
    return code.is("or") ? *left | *right : *left & *right;
  }

  // Adds to `stored` what is sure to be assigned.
  void play(const NetlistNode& code, const Values& known, Values& stored) const {
    if (code.is_one_of({"always", "begin"})) {
      for (const NetlistNode& statement : code.children) play(statement, known, stored);
      return;
    }
    if (code.is_assignment() && code.children.at(1).is("varref")) {
      if (const auto value = value_of(code.children[0], known)) {
        stored[code.children[1].name] = *value;
        return;
      }
    } else if (const auto taken =
                   code.is("if") ? value_of(code.children.at(0), known) : std::nullopt) {
      const std::size_t branch = *taken != 0 ? 1 : 2;
      if (branch < code.children.size()) play(code.children[branch], known, stored);
      return;
    }
    for (const std::string& name : assigned_in(code)) stored.erase(name);
  }

  static std::set<std::string> assigned_in(const NetlistNode& code) {
    std::set<std::string> names;
    for (const NetlistNode* assignment : code.find_all({"assign", "assigndly"})) {
      for (const NetlistNode* target : assignment->children.at(1).find_all({"varref"}))
        names.insert(target->name);
    }
    return names;
  }

  void add_block(const NetlistNode& block, const NetlistNode& module, const std::string& path,
                 const Values& constants) {
    if (block.children.empty() || !block.children[0].is("sentree") ||
        block.children[0].children.size() < 2) {
      return;
    }
    for (const NetlistNode& edge : block.children[0].children) {
      if ((edge.edge != "POS" && edge.edge != "NEG") || !edge.children.at(0).is("varref")) continue;
      const std::string& reset = edge.children[0].name;
      const std::uint64_t active = edge.edge == "POS" ? 1 : 0;
      if (value_of(edge.children[0], constants) != 1 - active) continue;
      Values in_reset = constants;
      in_reset[reset] = active;
      Values stored;
      play(block, in_reset, stored);
      if (add_values(std::move(stored), module, path) && noted_.insert(&block).second) {
        repairs_.push_back({{netlist_.file_of(block), block.line},
                            "the reset " + in_quotes(reset) +
                                " is tied off, so this block's registers power up with their "
                                "reset values, as they do in an FPGA"});
      }
      return;
    }
  }

  bool add_values(Values values, const NetlistNode& module, const std::string& path) {
    for (const NetlistNode* initial : module.find_all({"initial", "initialstatic"})) {
      for (const std::string& name : assigned_in(*initial)) values.erase(name);
    }
    const std::size_t before = statements_.size();
    for (const auto& [name, value] : values) {
      const NetlistNode* variable = find_variable(module, name);
      if (value == 0 || variable == nullptr || !variable->children.empty() ||
          !is_verilog_identifier(name)) {
        continue;
      }
      statements_ += fmt::format("  initial {}{} = {}'d{};\n", path, name,
                                 netlist_.width_of(*variable), value);
    }
    return statements_.size() > before;
  }

  const Netlist& netlist_;
  const Verilator& verilator_;
  std::vector<Repair>& repairs_;
  std::set<const NetlistNode*> noted_;
  std::string statements_;
};

}  // namespace

std::string with_power_up_values(std::string wrapper, const Netlist& netlist,
                                 const Verilator& verilator, std::vector<Repair>& repairs) {
  PowerUpSearch search(netlist, verilator, repairs);
  search.search(netlist.wrapper(), "", {});
  return wrapper.insert(wrapper.rfind("endmodule"), search.statements());
}

}  // namespace vsensor

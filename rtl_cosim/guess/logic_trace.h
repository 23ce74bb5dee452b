#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rtl_cosim/build/netlist.h"

namespace vsensor {

// What a design's logic shows of its ports where their names may mislead: which are clocks and
// resets, and which clock an output changes on. Nets are named from the top module, as "top.u.q".
class LogicTrace {
 public:
  struct Edge {
    std::string net;
    bool rising = true;
  };

  LogicTrace(const Netlist& netlist, const std::vector<std::string>& tops);

  // The name of one bit of a net, counted from its lowest.
  static std::string bit_of(const std::string& net, long long bit);
  static std::pair<std::string, std::optional<int>> split_bit(const std::string& net);

  // Whether any flip-flop takes the net as its clock, or as its asynchronous reset.
  bool is_clock(const std::string& net) const;
  bool is_asynchronous_reset(const std::string& net) const;
  // The level at which the net gives flip-flops a constant value, if there is one.
  std::optional<bool> reset_level(const std::string& net) const;
  // The edge that clocks the nearest flip-flop behind the net.
  std::optional<Edge> clock_behind(const std::string& net) const;
  // Whether the net is a narrower value with zeros put on top, and that value's width.
  std::optional<int> width_before_padding(const std::string& net) const;
  // The net that this one is a copy of; `rising` is false if it is inverted on the way.
  Edge origin(const Edge& edge) const;

 private:
  struct Process {
    std::string scope;
    std::optional<Edge> clock;
    std::vector<std::string> conditions;
  };

  void add_module(const NetlistNode& module, const std::string& scope);
  void add_instance(const NetlistNode& instance, const std::string& scope);
  void add_always(const NetlistNode& always, const std::string& scope);
  void add_statement(const NetlistNode& statement, Process process);
  void add_drive(const std::string& net, const NetlistNode& value, const Process& process);
  void note_forcing_inputs(const NetlistNode& value, const std::string& scope);
  void note_branch(const NetlistNode& branch, const std::string& scope);
  int balance(const std::vector<Edge>& edges, const std::string& net) const;

  const Netlist& netlist_;
  int instances_ = 0;
  std::map<std::string, Edge> copies_;
  std::map<std::string, std::vector<std::string>> logic_inputs_;
  std::map<std::string, Edge> flip_flops_;
  std::map<std::string, int> padded_;
  std::vector<Edge> clocks_;
  std::vector<Edge> asynchronous_resets_;
  std::vector<Edge> forcing_levels_;  // `rising` stands for the high level.
};

}  // namespace vsensor

#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "rtl_cosim/vhdl/circuit.h"
#include "rtl_cosim/vhdl/shift_registers.h"

namespace vsensor::vhdl {

// Defined only where the design is compiled, so that what reads its netlist sees plain logic.
inline constexpr char kRunMacro[] = "VSENSOR_RUN";
// A wider signal is a memory or a table, and a copy of it under its name would cost too much.
inline constexpr int kMaxNamedWidth = 4096;

// Writes the gates of one module as Verilog. Each net is a wire of its own, so that no operator
// depends on the width of its context. Verilator has no z in registers or logic, so a net that may
// float is two: its value, which is then 0, and its enable.
class LogicWriter {
 public:
  LogicWriter(const Circuit& circuit, const Module& module) : circuit_(circuit), module_(module) {}

  // Says that a net from outside the gates may float.
  void set_enable(Net net, std::string expression) { enables_[net.id] = std::move(expression); }
  // Call after set_enable() and before the rest.
  void find_floating_nets();
  bool may_float(Net net) const { return net.id == 0 || floating_.count(net.id) != 0; }

  // A wire's name, or a literal.
  std::string value(Net net);
  std::string enable(Net net);
  std::string wire(Net net);
  std::string bit(Module::Bit bit, bool of_enable = false);
  // Call these two in turn, before write().
  void write_loose_edges();
  void write_shift_registers();
  // Throws InputError for a gate that it does not know.
  void write(const Gate& gate);
  void add(const Gate& place, const std::string& statement);

  const std::string& declarations() const { return declarations_; }
  const std::string& statements() const { return statements_; }

 private:
  std::string constant(Net net) const;
  std::string declare(const std::string& name, int width);
  std::string plane(Net net, bool enables) { return enables ? enable(net) : value(net); }
  std::string selectable(Net net, bool enables);
  std::string slice(Net net, int low, int width, bool enables, int depth = 0);
  std::string awake();
  std::string edge(Net clock);
  std::string routing(const Gate& gate, bool enables);
  std::string arithmetic(const Gate& gate);
  void write_plane(const Gate& gate, bool enables);
  void write_register(const Gate& gate, const std::string& name, bool enables);
  void write_memory(const Gate& memory);
  std::string ring_statement(const ShiftRegister& chain, const ShiftRegister::Action& action,
                             std::vector<Net>& read);
  [[noreturn]] void refuse(const Gate& gate, const std::string& what) const;

  const Circuit& circuit_;
  const Module& module_;
  std::map<int, std::string> enables_;
  std::set<int> floating_;
  // See loose_edges.cpp. Those nets are written twice, the second time with at_edge_ set.
  std::set<int> loose_registers_;
  std::set<int> loose_nets_;
  bool at_edge_ = false;
  // See shift_registers.cpp: the stages' values, and the logic that was between them.
  std::map<const Gate*, std::string> ring_stages_;
  std::set<const Gate*> unread_;
  std::set<std::string> declared_;
  std::string declarations_;
  std::string statements_;
};

// "[7:0] ", or nothing for one bit.
std::string range_of(int width);
// From 0, 1, x and z, the least significant first. The last two become 0.
std::string literal_of(const std::string& bits);

}  // namespace vsensor::vhdl

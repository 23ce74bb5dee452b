#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/vhdl/gates.h"

namespace vsensor::vhdl {

// Registers of which each, at the same clock edge and on the same conditions, either holds, or
// loads a constant, or takes the value of the one before.
struct ShiftRegister {
  // What a stage does at the edge.
  struct Action {
    enum class Kind { hold, shift, load, choose };

    Kind kind = Kind::hold;
    Net net;                       // The constant, or the condition.
    std::vector<Action> branches;  // For a condition of 0, and of 1.
  };

  std::vector<const Gate*> stages;
  Net input;
  Action action;
};

// Those that are long enough to slow a simulation down.
std::vector<ShiftRegister> find_shift_registers(const Module& module);

}  // namespace vsensor::vhdl

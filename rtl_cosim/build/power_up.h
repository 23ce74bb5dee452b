#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/build/verilator.h"

namespace vsensor {

// Synthesis lets a register with an asynchronous reset and no initial value power up with its reset
// value, and a design that ties that reset off relies on it. Returns the wrapper with an `initial`
// for each such register whose value is a constant other than 0.
std::string with_power_up_values(std::string wrapper, const Netlist& netlist,
                                 const Verilator& verilator, std::vector<Repair>& repairs);

}  // namespace vsensor

#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/build/generated_code.h"

namespace vsensor {

// The C++ that runtime/clock_loop.h is compiled with: which clocks the design has, and an EdgeLogic
// (see runtime/edge_logic.h). That is made from Verilator's own statements; if they are not as
// expected, it evaluates the whole design on every edge.
struct EdgeLogicCode {
  std::string text;  // Empty if the design cannot use that loop.
  bool skips_idle_edges = false;
};

// `ports` are the wrapper's.
EdgeLogicCode write_edge_logic(const GeneratedCode& code, const std::vector<std::string>& ports);

}  // namespace vsensor

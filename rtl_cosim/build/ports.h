#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/build/cache.h"
#include "rtl_cosim/build/netlist.h"
#include "rtl_cosim/build/verilator.h"

namespace vsensor {

// What a first look at the sources shows.
struct DesignOutline {
  std::vector<DesignPort> ports;
  std::vector<std::string> options;  // That Verilator needs for these sources.

  bool has_delays() const { return options.front() == "--timing"; }
};

struct Elaboration {
  DesignOutline outline;
  Netlist netlist;
};

// Both throw InputError for RTL that does not compile.
Elaboration elaborate_design(const Verilator& verilator, const std::filesystem::path& scratch);
DesignOutline outline_design(const Verilator& verilator, const DesignCache& cache);

}  // namespace vsensor

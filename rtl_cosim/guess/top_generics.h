#pragma once

#include <string>
#include <utility>
#include <vector>

#include "rtl_cosim/project/project.h"

namespace vsensor {

// Gives each generic of a VHDL top that has no value the default of the Platform Designer component
// (`_hw.tcl`) that lists its file, with a note. Returns the generics that are then plain integers,
// which GHDL's netlist does not keep.
std::vector<std::pair<std::string, long long>> complete_generics(const Project& project,
                                                                 const std::string& top,
                                                                 FoundSources& found);

}  // namespace vsensor

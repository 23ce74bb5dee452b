#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/build/netlist.h"

namespace vsensor {

// Whether the netlist proves that those inputs of the wrapper reach nothing but the data inputs of
// flip-flops, through ports and continuous assignments without a loop. If so, nothing can tell
// whether a change in them is evaluated at once or together with the next clock edge. Whatever is
// not understood makes the answer false.
bool only_flip_flops_read(const Netlist& netlist, const std::vector<std::string>& inputs);

}  // namespace vsensor

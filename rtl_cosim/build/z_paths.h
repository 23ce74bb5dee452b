#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/build/netlist.h"

namespace vsensor {

// A net on the way from a z to a pad, at which Verilator would turn the z into 0.
//
// It keeps a z only on a net that is an inout or is given a z directly. One more driver that is
// always z makes it keep the z on a plain wire too, and changes nothing else. `bind` adds such a
// driver without touching the sources.
struct ZCopy {
  std::string net;
  std::string file;  // As Verilator named it.
  int line = 0;
  std::string module;  // To bind to; empty where that cannot help.
};

// `pads` are ports of the top modules.
std::vector<ZCopy> find_z_copies(const Netlist& netlist, const std::vector<std::string>& tops,
                                 const std::vector<DesignPort>& pads);

// The Verilog that gives those nets their drivers, to follow the wrapper. It may be empty.
std::string z_driver_binds(const std::vector<ZCopy>& copies);

}  // namespace vsensor

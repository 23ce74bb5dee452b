#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rtl_cosim/build/ports.h"

namespace vsensor {

struct XmlNetlist {
  std::vector<std::string> files;
  std::vector<DesignPort> ports;  // Of each module that the wrapper instantiates.
};

// Reads what `verilator --xml-only` writes, which has one tag on each line.
XmlNetlist read_xml_netlist(std::string_view xml, const std::vector<std::string>& tops);

}  // namespace vsensor

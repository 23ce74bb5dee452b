#pragma once

#include <string>
#include <vector>

#include "rtl_cosim/build/cache.h"
#include "rtl_cosim/build/verilator.h"

namespace vsensor {

struct DesignPort {
  enum class Direction { input, output, inout };

  std::size_t top = 0;  // Indexes DesignSources::tops.
  std::string name;
  Direction direction = Direction::input;
  int width = 0;  // 0 for what is not a vector of bits: an unpacked array, a real, a string.
  // As declared: [left:right].
  int left = 0;
  int right = 0;
};

// What a first look at the sources shows.
struct DesignOutline {
  std::vector<DesignPort> ports;
  std::vector<std::string> options;  // That Verilator needs for these sources.
};

struct Elaboration {
  std::vector<std::string> options;  // As DesignOutline::options.
  std::string xml;                   // For XmlNetlist.
};

// Both throw InputError for RTL that does not compile.
Elaboration elaborate_design(const Verilator& verilator, const std::filesystem::path& scratch);
DesignOutline outline_design(const Verilator& verilator, const DesignCache& cache);

}  // namespace vsensor

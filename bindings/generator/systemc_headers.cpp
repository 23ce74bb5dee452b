#include <fmt/core.h>

#include "bindings/generator/generator.h"

namespace vsensor::generator {

void write_systemc_headers(const Output& output) {
  std::string includes;
  std::string modules;
  for (const Part* part : all_parts()) {
    std::string ports;
    for (const std::string& pin : own_inputs(*part)) {
      ports += fmt::format("  Input<bool> {0}{{\"{0}\"}};\n", pin);
    }
    for (const std::string& pin : own_outputs(*part)) {
      ports += fmt::format("  Output<bool> {0}{{\"{0}\"}};\n", pin);
    }
    for (const std::string& name : names_of(*part)) {
      output.write(fmt::format("include/vsensor/{}.h", name), "part.h.in",
                   {{"NAME", name},
                    {"CLASS", class_name(name)},
                    {"BITS", std::to_string(part->array.bits)},
                    {"EDGE", capture_edge(*part)},
                    {"PORTS", ports}});
      includes += fmt::format("#include <vsensor/{}.h>\n", name);
      modules += fmt::format(" MODULE({}, \"{}\")", class_name(name), name);
    }
  }
  // For the tests that hold for every module.
  output.write(
      "generated/part_modules.h",
      fmt::format("#pragma once\n{}#define VSENSOR_PART_MODULES(MODULE){}\n", includes, modules));
}

}  // namespace vsensor::generator

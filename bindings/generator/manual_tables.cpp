#include <fmt/core.h>

#include "base/text.h"
#include "bindings/generator/generator.h"

namespace vsensor::generator {
namespace {

std::string as_code(const std::vector<std::string>& words) {
  return words.empty() ? "none" : "`" + join(words, "`, `") + "`";
}

}  // namespace

void write_manual_tables(const Output& output) {
  const char* const head = "| `dout` | Capture edge | More inputs | More outputs |\n";
  std::string verilog = fmt::format("| Module {}|---|---|---|---|---|\n", head);
  std::string systemc = fmt::format("| Class | Header {}|---|---|---|---|---|---|\n", head);
  for (const Part* part : all_parts()) {
    std::vector<std::string> modules;
    std::vector<std::string> classes;
    std::vector<std::string> headers;
    for (const std::string& name : names_of(*part)) {
      modules.push_back("vsensor_" + name);
      classes.push_back(class_name(name));
      headers.push_back(name + ".h");
    }
    const std::string pins =
        fmt::format("{} bits | {} | {} | {}", part->array.bits, capture_edge(*part),
                    as_code(own_inputs(*part)), as_code(own_outputs(*part)));
    verilog += fmt::format("| {} | {} |\n", as_code(modules), pins);
    systemc += fmt::format("| {} | {} | {} |\n", as_code(classes), as_code(headers), pins);
  }
  output.write("generated/verilog-modules.md", verilog);
  output.write("generated/systemc-modules.md", systemc);
}

}  // namespace vsensor::generator

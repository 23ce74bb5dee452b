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
    const std::vector<std::string> names = names_of(*part);
    const auto modules = strings_of(names, [](const auto& name) { return "vsensor_" + name; });
    const auto classes = strings_of(names, class_name);
    const auto headers = strings_of(names, [](const auto& name) { return name + ".h"; });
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

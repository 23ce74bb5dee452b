#pragma once

#include <filesystem>
#include <string>

#include "base/error.h"

namespace vsensor {

// Verilator's versions are written as numbers: 5.006 is 5006.
inline constexpr int kMinVerilator = 5006;
// The newest whose generated code has been read and tested. A later one gets no shortcuts.
inline constexpr int kMaxKnownVerilator = 5052;

struct Tool {
  std::string name;      // With its version, for messages: "Verilator 5.006".
  std::string identity;  // Differs from one installation to another. For cache keys.
};

struct VerilatorTool : Tool {
  int version = 0;

  bool known() const { return version <= kMaxKnownVerilator; }
};

// The `verilator` and `c++` on PATH. They throw InputError for one that is missing or unusable.
const VerilatorTool& installed_verilator();
const Tool& installed_compiler();
// The folder that holds Verilator's include/. It runs Verilator, which is slow.
std::filesystem::path ask_verilator_root();

// Empty if it is not set.
std::string environment_value(const char* name);
bool is_on_path(const std::string& program);

// For a failure that is no fault of the design. `what` follows the tool's name.
InputError tool_error(const Tool& tool, const std::string& what);

}  // namespace vsensor

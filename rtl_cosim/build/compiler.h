#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "base/error.h"
#include "rtl_cosim/build/cache.h"
#include "rtl_cosim/build/generated_code.h"

namespace vsensor {

// What runtime/shim.cpp must know besides the code.
struct ShimOptions {
  std::vector<std::string> ports;  // The wrapper's.
  bool trace = false;
  bool reacts_to_data = true;
  std::string edge_logic;  // See edge_logic.h.
};

// Turns Verilator's C++ into a shared library. The compiler is run directly, since make cannot
// work in a folder with a space in its name. Verilator's own library is compiled once per cache.
class Compiler {
 public:
  // Errors point at `where`.
  Compiler(const DesignCache& cache, SourceLocation where);

  // Changes with the compiler, its options and vsensor's runtime files.
  const std::string& cache_key() const { return key_; }
  // Code that has been built before, wherever its sources were, is not built again.
  std::filesystem::path build(const GeneratedCode& code, const ShimOptions& shim,
                              const std::function<void()>& on_compile);

 private:
  struct Unit {
    std::string text;
    std::vector<std::string> options;
  };

  void run(const std::filesystem::path& folder, std::vector<std::string> arguments) const;
  void compile(const std::filesystem::path& folder, const std::string& source,
               const std::string& product, std::vector<std::string> options) const;
  std::filesystem::path runtime_object(const Unit& unit) const;
  void place_precompiled_prelude(const std::filesystem::path& folder) const;
  void compile_and_link(const std::filesystem::path& folder, const GeneratedCode& code,
                        const std::vector<std::string>& texts, std::size_t hot_units);

  const DesignCache& cache_;
  SourceLocation where_;
  std::string key_;
  std::filesystem::path verilator_root_;
};

}  // namespace vsensor

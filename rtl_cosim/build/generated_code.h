#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

inline bool has_text(std::string_view text, std::string_view piece) {
  return text.find(piece) != text.npos;
}

// The C++ that Verilator wrote for a design.
struct GeneratedCode {
  // What runtime/shim.cpp calls to evaluate the design. All but the first go round the bookkeeping
  // in Verilator's eval(), and are chosen only for code that is known.
  enum class Entry { eval, root_function, region_functions };

  std::map<std::string, std::string> headers;  // By file name.
  std::vector<std::string> hot_sources;
  std::vector<std::string> cold_sources;  // Run once, at the start.
  std::vector<std::string> runtime;       // The parts of Verilator's library that it needs.
  Entry entry = Entry::eval;

  bool has_timers = false;  // Whether it calls runtime/timers.h.

  bool has_delays() const;
};

// Gives each of the design's loops a guard against running for ever; see runtime/hooks.h.
// Throws InputError.
GeneratedCode read_generated_code(const std::filesystem::path& folder);

}  // namespace vsensor

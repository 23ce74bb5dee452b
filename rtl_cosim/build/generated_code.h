#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace vsensor {

// The C++ that Verilator wrote for a design.
struct GeneratedCode {
  std::map<std::string, std::string> headers;  // By file name.
  std::vector<std::string> hot_sources;
  std::vector<std::string> cold_sources;  // Run once, at the start.
  std::vector<std::string> runtime;       // The parts of Verilator's library that it needs.

  bool has_delays() const;
  bool has_classes() const;
  bool has_function(const std::string& name) const;
  // Whether combinational logic or an event control reads an input whose name begins so.
  bool reacts_to(const std::string& input) const;
};

// Gives each of the design's loops a guard against running for ever; see runtime/hooks.h.
GeneratedCode read_generated_code(const std::filesystem::path& folder);

}  // namespace vsensor

#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "testbenches/simulation/result.h"

namespace vsensor {

// Throws InputError.
void write_report(const std::filesystem::path& path, const RunResult& result);

// JSON text, as in report.json.
std::string frame_json(const CapturedFrame& frame);
std::string diagnostics_json(const std::vector<Diagnostic>& diagnostics);
// Any bytes as a JSON string, quotes included.
std::string json_string(const std::string& text);

// One line each for a terminal, without the line end.
std::string describe(const Diagnostic& diagnostic);
std::string describe(const Failure& failure);

}  // namespace vsensor

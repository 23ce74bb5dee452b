#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "testbenches/simulation/result.h"

namespace vsensor {

// Throws InputError.
void write_report(const std::filesystem::path& path, const RunResult& result);

// One line each for a terminal, without the line end.
std::string describe(const Diagnostic& diagnostic);
std::string describe(const Failure& failure);

}  // namespace vsensor

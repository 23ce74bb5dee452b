#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "cli/regress/results.h"

namespace vsensor {

struct RegressOptions {
  std::filesystem::path program;  // The vsensor command.
  std::string program_name;       // The same for the user to type.
  std::filesystem::path out;
  int jobs = 1;
  double timeout_s = 600;  // For a scenario that gives none.
  std::string images = "none";
  bool strict = false;
  // Called for each case as it ends, one call at a time.
  std::function<void(const CaseResult&)> on_result;
};

// Runs each case in a process of its own. The results are in the cases' order.
std::vector<CaseResult> run_cases(const std::vector<Case>& cases, const RegressOptions& options);

}  // namespace vsensor

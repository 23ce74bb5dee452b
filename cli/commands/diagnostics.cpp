#include <fmt/core.h>

#include <algorithm>

#include "cli/arguments/command.h"
#include "testbenches/simulation/diagnostic_kinds.h"

namespace vsensor {
namespace {

int list_diagnostics(const Arguments& arguments) {
  std::vector<DiagnosticKind> kinds = all_diagnostics();
  std::sort(kinds.begin(), kinds.end(),
            [](const DiagnosticKind& a, const DiagnosticKind& b) { return a.id < b.id; });
  const bool markdown = arguments.has("--markdown");
  if (markdown) fmt::print("| Id | Severity | Meaning |\n|---|---|---|\n");
  for (const DiagnosticKind& kind : kinds) {
    fmt::print(fmt::runtime(markdown ? "| `{}` | {} | {} |\n" : "{:<30} {:<8} {}\n"), kind.id,
               name_of(kind.severity), kind.meaning);
  }
  return kPassed;
}

}  // namespace

Command diagnostics_command() {
  return {"diagnostics",
          "List the ids of all diagnostics",
          {{"--markdown", "", "As the manual's table"}},
          {"vsensor diagnostics"},
          list_diagnostics};
}

}  // namespace vsensor

#include <fmt/core.h>

#include "base/text.h"
#include "cli/regress/summaries.h"

namespace vsensor {

std::string junit_xml(const SuiteResults& results) {
  std::string cases;
  double seconds = 0;
  for (const CaseResult& result : results.cases) {
    seconds += result.seconds;
    const std::size_t slash = result.name.rfind('/');
    const bool in_folder = slash != std::string::npos && !result.command.empty();
    cases += fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")",
                         escape_markup(in_folder ? result.name.substr(0, slash) : "vsensor"),
                         escape_markup(result.name), result.seconds);
    std::string body;
    if (result.outcome != Outcome::passed) {
      const std::string details =
          result.output + (result.command.empty() ? "" : "Repeat with: " + result.command);
      body = fmt::format("      <{0} message=\"{1}\">{2}</{0}>\n",
                         result.outcome == Outcome::failed ? "failure" : "error",
                         escape_markup(result.message), escape_markup(details));
    }
    if (const std::string coverage = result.coverage(); !coverage.empty()) {
      body += "      <system-out>" + escape_markup(coverage) + "</system-out>\n";
    }
    cases += body.empty() ? "/>\n" : ">\n" + body + "    </testcase>\n";
  }
  const std::string totals = fmt::format(
      R"(name="vsensor" tests="{}" failures="{}" errors="{}" time="{:.3f}")", results.cases.size(),
      results.count(Outcome::failed), results.count(Outcome::error), seconds);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0} "
      "skipped=\"0\">\n{1}  </testsuite>\n</testsuites>\n",
      totals, cases);
}

}  // namespace vsensor

#include <fmt/core.h>

#include <cctype>

#include "base/text.h"
#include "cli/html/page.h"
#include "cli/regress/summaries.h"

namespace vsensor {
namespace {

std::string link_to(const CaseResult& result) {
  if (result.page.empty()) return escape_markup(result.name);
  std::string url;
  for (const char c : result.page) {
    const auto byte = static_cast<unsigned char>(c);
    const bool plain =
        std::isalnum(byte) != 0 || std::string_view("/._-").find(c) != std::string_view::npos;
    url += plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return fmt::format("<a href=\"{}\">{}</a>", url, escape_markup(result.name));
}

}  // namespace

std::string index_page(const SuiteResults& results) {
  std::vector<std::vector<std::string>> failures;
  std::vector<std::vector<std::string>> passes;
  for (const CaseResult& result : results.cases) {
    const std::string time = fmt::format("{:.2f} s", result.seconds);
    if (result.outcome == Outcome::passed) {
      passes.push_back(
          {link_to(result), escape_markup(result.coverage()),
           result.warnings == 0 ? "" : html_badge("warning", std::to_string(result.warnings)),
           time});
      continue;
    }
    std::string cell = link_to(result) + "<p>" + escape_markup(result.message) + "</p>";
    if (!result.command.empty()) cell += "<pre>" + escape_markup(result.command) + "</pre>";
    if (!result.output.empty())
      cell += "<details><summary>Output</summary><pre>" + escape_markup(result.output) +
              "</pre></details>";
    failures.push_back(
        {html_badge("bad", result.outcome == Outcome::failed ? "failed" : "error"), cell, time});
  }
  const Shard shard = results.shard;
  const std::string summary =
      (shard.count > 1 ? fmt::format("Shard {} of {}: ", shard.index, shard.count) : "") +
      results.tally();
  std::string body = verdict_banner(results.passed(), summary + ".");
  if (!failures.empty())
    body += "<h2>Failed</h2>\n" +
            html_table({"Result", "Scenario, cause and the command that repeats it", "Time#"},
                       failures);
  if (!passes.empty())
    body += "<h2>Passed</h2>\n" + html_table({"Scenario", "Checked", "Warnings#", "Time#"}, passes);
  if (!results.passed_over.empty()) body += "<h2>Passed over</h2>\n";
  for (const std::string& line : results.passed_over)
    body += "<p class=\"faint\">" + escape_markup(line) + "</p>\n";
  return html_page("vsensor: " + summary, body);
}

}  // namespace vsensor

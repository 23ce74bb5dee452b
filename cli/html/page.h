#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

struct RunResult;

// report.html: one page that needs no other file.
std::string run_page(const RunResult& result);

// Stands in every page, so that one of ours can be told from a user's.
inline constexpr std::string_view kPageMark = R"(<meta name="generator" content="vsensor">)";

// A whole document, with no script and nothing to fetch. `title` is text and `body` is markup.
std::string html_page(std::string_view title, std::string_view body);

// The banner that opens a page. Both arguments are text.
std::string verdict_banner(bool passed, std::string_view summary);

// A table under its headings, all markup. A heading that ends in '#' sets its column to the right.
std::string html_table(const std::vector<std::string>& headings,
                       const std::vector<std::vector<std::string>>& rows);

// A coloured word. `tone` is "good", "warning", "bad" or "plain".
std::string html_badge(std::string_view tone, std::string_view word);

// 3997158 as "3,997,158".
std::string with_thousands(long long number);

}  // namespace vsensor

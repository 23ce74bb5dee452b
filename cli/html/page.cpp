#include "cli/html/page.h"

#include <fmt/core.h>

#include "base/text.h"

namespace vsensor {
namespace {

constexpr std::string_view kStyle = R"(
:root { color-scheme: light dark; --ink: #1c2430; --faint: #5b6675; --paper: #fff; --card: #f4f6f9;
  --rule: #d9dee6; --good: #17703a; --warning: #8a5a00; --bad: #b3261e; --plain: #5b6675; --wave: #1f5fbf; }
@media (prefers-color-scheme: dark) { :root { --ink: #e3e8ef; --faint: #9aa5b4; --paper: #14181f;
  --card: #1e242e; --rule: #333c49; --good: #5fcf8a; --warning: #e8b44c; --bad: #ff8a80;
  --plain: #9aa5b4; --wave: #7db1ff; } }
body { font: 15px/1.45 system-ui, sans-serif; color: var(--ink); background: var(--paper);
  max-width: 70rem; margin: 0 auto; padding: 1rem 1.25rem 3rem; }
h1 { font-size: 1.7rem; margin: 0; color: var(--tone); }
h2 { font-size: 1.15rem; margin: 2rem 0 .6rem; }
p { margin: .3rem 0; } p, li, td.text { overflow-wrap: anywhere; } a { color: var(--wave); }
header { border-left: .5rem solid var(--tone); background: var(--card); padding: .8rem 1.1rem; }
.good { --tone: var(--good); } .warning { --tone: var(--warning); }
.bad { --tone: var(--bad); } .plain { --tone: var(--plain); }
.badge { color: var(--tone); font-weight: 600; white-space: nowrap; }
.faint, figcaption { color: var(--faint); font-size: .9rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--rule); }
th { color: var(--faint); font-size: .85rem; } .number { text-align: right; white-space: nowrap; }
code, pre { font: .85rem/1.5 ui-monospace, monospace; } .id { white-space: nowrap; }
pre { background: var(--card); padding: .6rem .8rem; margin: .4rem 0; white-space: pre-wrap; overflow-wrap: anywhere; }
.pictures { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(16rem, 1fr)); }
figure { margin: 0; max-width: 640px; }
figure img { display: block; width: 100%; max-height: 30rem; object-fit: contain; background: var(--card); }
img.small { image-rendering: pixelated; }
svg { display: block; width: 100%; min-width: 36rem; max-width: 60rem; font-size: 13px; }
svg text { fill: var(--ink); } svg .rule { stroke: var(--faint); fill: none; }
svg .wave { stroke: var(--wave); stroke-width: 2; fill: none; }
summary { cursor: pointer; color: var(--faint); }
)";

}  // namespace

std::string html_page(std::string_view title, std::string_view body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
{}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}</body>
</html>
)",
                     kPageMark, escape_markup(title), kStyle, body);
}

std::string verdict_banner(bool passed, std::string_view summary) {
  return fmt::format("<header class=\"{}\"><h1>{}</h1><p>{}</p></header>\n",
                     passed ? "good" : "bad", passed ? "Passed" : "Failed", escape_markup(summary));
}

std::string html_table(const std::vector<std::string>& headings,
                       const std::vector<std::vector<std::string>>& rows) {
  const auto style = [&](std::size_t column) {
    return ends_with(headings[column], "#") ? "number" : "text";
  };
  std::string text = "<div class=\"scroll\"><table>\n<tr>";
  for (std::size_t i = 0; i < headings.size(); ++i) {
    text += fmt::format("<th class=\"{}\">{}</th>", style(i),
                        headings[i].substr(0, headings[i].find('#')));
  }
  text += "</tr>\n";
  for (const auto& row : rows) {
    text += "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i)
      text += fmt::format("<td class=\"{}\">{}</td>", style(i), row[i]);
    text += "</tr>\n";
  }
  return text + "</table></div>\n";
}

std::string html_badge(std::string_view tone, std::string_view word) {
  return fmt::format("<span class=\"badge {}\">{}</span>", tone, escape_markup(word));
}

std::string with_thousands(long long number) {
  std::string text = std::to_string(number);
  for (auto at = static_cast<std::ptrdiff_t>(text.size()) - 3; at > (number < 0 ? 1 : 0); at -= 3) {
    text.insert(static_cast<std::size_t>(at), ",");
  }
  return text;
}

}  // namespace vsensor

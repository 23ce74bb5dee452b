#include "sequences/lines.h"

#include <fmt/core.h>

#include "base/text.h"

namespace vsensor {

namespace {

constexpr std::size_t kMaxSequenceLines = 1'000'000;

}  // namespace

std::vector<TextLine> lines_of(std::string_view text, SequenceBuilder& out) {
  std::vector<TextLine> lines;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = pop_line(text);
    if (line.size() > kLongestSequenceLine) {
      out.fail_at(number,
                  fmt::format("the line passes the limit of {} characters", kLongestSequenceLine));
    }
    if (trim(line).empty()) continue;
    if (lines.size() == kMaxSequenceLines) {
      out.fail_at(number, fmt::format("the file passes the limit of {} lines", kMaxSequenceLines));
    }
    lines.push_back({line, number});
  }
  return lines;
}

std::string_view before_comment(std::string_view line,
                                std::initializer_list<std::string_view> markers) {
  for (const std::string_view marker : markers) line = line.substr(0, line.find(marker));
  return trim(line);
}

std::string without_c_comments(std::string_view text, SequenceBuilder& out) {
  std::string result(text);
  for (std::size_t i = 0; i < text.size();) {
    const std::string_view rest = text.substr(i);
    std::size_t length = 1;
    if (rest[0] == '"') {
      while (length < rest.size() && rest[length] != '"' && rest[length] != '\n') {
        length += rest[length] == '\\' ? 2 : 1;
      }
      i += length + 1;
      continue;
    }
    if (starts_with(rest, "//")) {
      length = std::min(rest.find('\n'), rest.size());
    } else if (starts_with(rest, "/*")) {
      length = rest.find("*/", 2);
      if (length == std::string_view::npos) {
        out.fail_at(1 + static_cast<int>(std::count(text.begin(), text.begin() + i, '\n')),
                    "this /* comment is never closed");
      }
      length += 2;
    } else if (starts_with(rest, "\u00a0")) {
      length = 2;  // A no-break space, pasted from a web page.
    } else {
      ++i;
      continue;
    }
    for (; length > 0; --length, ++i) result[i] = text[i] == '\n' ? '\n' : ' ';
  }
  return result;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  while (!(text = trim(text)).empty()) {
    std::size_t length = 0;
    while (length < text.size() && !contains(" \t\n\f\v", text.substr(length, 1)) &&
           !starts_with(text.substr(length), "\u00a0")) {
      ++length;
    }
    words.push_back(text.substr(0, length));
    text.remove_prefix(length);
  }
  return words;
}

void Assignment::require_operands(std::size_t min, std::size_t max, std::string_view form,
                                  const SequenceBuilder& out) const {
  if (operands.size() >= min && operands.size() <= max) return;
  out.fail("{0} has {1}; write {0}= {2}", key, counted(operands.size(), "operand"), form);
}

void Assignment::drop_page(std::size_t count, std::string_view form, const SequenceBuilder& out) {
  require_operands(count, count + 1, fmt::format("[page,] {}", form), out);
  if (operands.size() == count) return;
  out.require_first_page(out.number(operands.front()));
  operands.erase(operands.begin());
}

Assignment parse_assignment(std::string_view line, const SequenceBuilder& out) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) {
    out.fail(in_quotes(line) + " is neither a comment nor of the form KEY = value");
  }
  Assignment result{to_upper(trim(line.substr(0, equals))), trim(line.substr(equals + 1)), {}};
  for (const std::string_view operand : split(result.value, ',')) {
    result.operands.push_back(trim(operand));
  }
  if (result.operands.back().empty()) result.operands.pop_back();
  return result;
}

std::string plain_name(std::string_view name) {
  std::string result;
  for (const char c : to_lower(name)) {
    if (is_name_character(c) && c != '_') result += c;
  }
  return result;
}

}  // namespace vsensor

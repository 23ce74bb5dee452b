#pragma once

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "sequences/builder.h"

namespace vsensor {

struct TextLine {
  std::string_view text;  // Without its line end.
  int number = 0;
};

// The lines that are not blank. Refuses far too many, and one that is far too long.
std::vector<TextLine> lines_of(std::string_view text, SequenceBuilder& out);

// `line` up to the first of `markers`, trimmed.
std::string_view before_comment(std::string_view line,
                                std::initializer_list<std::string_view> markers);

// The text with spaces in place of its // and /* */ comments, so that lines keep their numbers.
std::string without_c_comments(std::string_view text, SequenceBuilder& out);

// The pieces between runs of white space.
std::vector<std::string_view> words_of(std::string_view text);

// "KEY = a, b", as DevWare and ArduCAM files have it.
struct Assignment {
  std::string key;  // Upper case.
  std::string_view value;
  std::vector<std::string_view> operands;

  // `form` shows the operands, for the message.
  void require_operands(std::size_t min, std::size_t max, std::string_view form,
                        const SequenceBuilder& out) const;
  // Takes the page off the front, if there is one more operand than `count`.
  void drop_page(std::size_t count, std::string_view form, const SequenceBuilder& out);
};
Assignment parse_assignment(std::string_view line, const SequenceBuilder& out);

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), word) != choices.end();
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline bool is_name_character(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

// Lower case, with letters and digits only: "Delay (ms)" gives "delayms".
std::string plain_name(std::string_view name);

}  // namespace vsensor

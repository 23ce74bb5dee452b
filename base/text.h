#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

std::string to_lower(std::string_view text);
std::string to_upper(std::string_view text);
// Without white space, no-break spaces included, at either end.
std::string_view trim(std::string_view text);
bool starts_with(std::string_view text, std::string_view prefix);
bool ends_with(std::string_view text, std::string_view suffix);
// Keeps empty pieces.
std::vector<std::string_view> split(std::string_view text, char separator);
// Takes the first line off `text`, and gives it without its line end.
std::string_view pop_line(std::string_view& text);
std::string join(const std::vector<std::string>& pieces, std::string_view separator);
// What `text_of`, a function or a member, gives for each item.
template <class Items, class TextOf>
std::vector<std::string> strings_of(const Items& items, TextOf text_of) {
  std::vector<std::string> strings;
  strings.reserve(items.size());
  for (const auto& item : items) strings.emplace_back(std::invoke(text_of, item));
  return strings;
}
// "1 pixel", "3 pixels"
std::string counted(std::int64_t count, std::string_view noun);

// A user's text for a one-line message: in single quotes, shortened, control characters escaped.
std::string in_quotes(std::string_view text);
// Safe in HTML and XML, as text or as an attribute's value.
std::string escape_markup(std::string_view text);
// One word of a POSIX shell command.
std::string shell_word(std::string_view text);

// The end of a message about an unknown word: "; did you mean 'x'?" if a choice is near it,
// otherwise "; the choices are a, b" if they are few, otherwise "".
std::string suggest(std::string_view word, const std::vector<std::string>& choices);
// "unknown key 'x'", and the suggestion.
std::string unknown_word(std::string_view kind, std::string_view word,
                         const std::vector<std::string>& choices);

}  // namespace vsensor

#pragma once

#include <cstdint>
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
std::string join(const std::vector<std::string>& pieces, std::string_view separator);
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

}  // namespace vsensor

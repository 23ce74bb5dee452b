#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "sequences/builder.h"

namespace vsensor {

// A token of C, or of the shell's arithmetic, which borrows C's grammar.
struct Token {
  std::string_view text;
  int line = 0;
  std::string_view macro;  // The macro without arguments that it came from.

  bool is_name() const;
};

using Tokens = std::vector<Token>;

// Of a C file or a script: enough for 100,000 writes.
inline constexpr std::size_t kMaxSourceTokens = 1'000'000;

// Appends the tokens of a line that has no comments.
void tokenise(std::string_view text, int line, Tokens& tokens);

// A C literal: a leading 0 means octal, and suffixes such as U are allowed.
std::int64_t c_number(std::string_view text, const SequenceBuilder& out);

using NameLookup = std::function<std::int64_t(const Token&)>;

// An integer expression with C's operators, casts and Linux's BIT().
std::int64_t evaluate(const Tokens& tokens, const NameLookup& lookup, const SequenceBuilder& out);

}  // namespace vsensor

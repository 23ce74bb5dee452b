#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sequences/builder.h"

namespace vsensor {

// A simple command of a shell script. Its words still have their quotes and their $.
struct ShellCommand {
  std::vector<std::string_view> words;
  int line = 0;
  bool after_failure = false;  // It follows ||.
  bool redirected = false;
};

// Drops comments and redirections. "()", "{" and "}" are words of their own.
std::vector<ShellCommand> split_commands(std::string_view text, SequenceBuilder& out);

using VariableLookup = std::function<std::optional<std::string>(const std::string& name)>;

// Removes quotes and works out $NAME, ${NAME:-default} and $((sums)). What only a run could tell,
// such as an unset $1, stays as it is written, and is refused where a number is needed.
std::vector<std::string> expand_word(std::string_view word, bool split_fields,
                                     const VariableLookup& lookup, SequenceBuilder& out);

}  // namespace vsensor

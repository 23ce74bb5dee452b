#pragma once

#include <stdexcept>
#include <string>

namespace vsensor {

// A place in a user's input. `line` counts from 1; 0 means the file, or the flag, as a whole.
struct SourceLocation {
  std::string file;
  int line = 0;

  // "FILE:LINE", "FILE" or "".
  std::string text() const { return line > 0 ? file + ":" + std::to_string(line) : file; }
};

// Unusable input, or output that cannot be written. The command prints what() and exits with 2.
class InputError : public std::runtime_error {
 public:
  InputError(const SourceLocation& where, const std::string& cause)
      : std::runtime_error(where.file.empty() ? cause : where.text() + ": " + cause) {}
};

}  // namespace vsensor

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

// A line of the design file. Without a value it is written as a comment, for the user to fill in.
struct GuessedLine {
  std::string key;
  std::string value;  // As YAML.
  std::string reason;
  bool tried = false;  // A simulation has shown it, and not only names and logic.
  // If it could as well hide a fault, the warning that stands until the user confirms it.
  std::string doubt;
};

struct GuessedSection : std::vector<GuessedLine> {
  using std::vector<GuessedLine>::vector;

  // Null if there is no such line, or it has no value.
  const GuessedLine* find(std::string_view key) const;
  std::string value(std::string_view key) const;
  // In place of the line with the same key, or else at the end.
  void set(GuessedLine line);
  void remove(std::string_view key);
};

// A design file under construction.
struct DesignDraft {
  struct Section {
    std::string key;  // Empty for keys at the top level.
    const GuessedSection* lines;
  };

  // In the order of the file.
  std::vector<Section> sections() const;
  // The keys that are left for the user to fill in.
  std::vector<std::string> missing() const;
  std::string text() const;

  std::string sources;  // The lines from `top` to `parameters`, which are no guesses.
  GuessedSection settings, clocks, resets, ties, pins, memories, axi_lite, register_port, start,
      arm, output;
};

// A scalar that YAML reads back as this very text.
std::string yaml_scalar(std::string_view text);
// Text that may quote the user's, fit to follow a #.
std::string yaml_comment(std::string text);
// A port's YAML with the opposite polarity.
std::string yaml_inverse(const std::string& port);

}  // namespace vsensor

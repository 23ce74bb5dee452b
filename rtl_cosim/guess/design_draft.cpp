#include "rtl_cosim/guess/design_draft.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/design/design_file.h"

namespace vsensor {
namespace {

constexpr std::string_view kInvertedStart = "{port: ";
constexpr std::string_view kInvertedEnd = ", invert: true}";

std::string section_text(const DesignDraft::Section& section) {
  const char* indent = section.key.empty() ? "" : "  ";
  const char* bullet = section.key == "start" || section.key == "arm" ? "- " : "";
  std::string text = section.key.empty() || section.lines->empty() ? "" : section.key + ":\n";
  for (const GuessedLine& line : *section.lines) {
    if (line.value.empty()) {
      text += fmt::format("{}# {}{}: ?  # to fill in{}\n", indent, bullet, line.key,
                          *bullet != 0 ? ": " + line.reason : "");
    } else {
      text += fmt::format("{:<34}  # {}: {}\n", indent + (bullet + line.key) + ": " + line.value,
                          line.tried ? "tried" : "guess", yaml_comment(line.reason));
    }
  }
  return text;
}

}  // namespace

const GuessedLine* GuessedSection::find(std::string_view key) const {
  const auto found = std::find_if(begin(), end(), [&](const GuessedLine& line) {
    return line.key == key && !line.value.empty();
  });
  return found != end() ? &*found : nullptr;
}

std::string GuessedSection::value(std::string_view key) const {
  return find(key) != nullptr ? find(key)->value : "";
}

void GuessedSection::set(GuessedLine line) {
  const auto same = [&](const GuessedLine& other) { return other.key == line.key; };
  const auto found = std::find_if(begin(), end(), same);
  (found != end() ? *found : emplace_back()) = std::move(line);
}

void GuessedSection::remove(std::string_view key) {
  erase(std::remove_if(begin(), end(), [&](const GuessedLine& line) { return line.key == key; }),
        end());
}

std::vector<DesignDraft::Section> DesignDraft::sections() const {
  return {{"", &settings},         {"clocks", &clocks},
          {"resets", &resets},     {"tie", &ties},
          {"pins", &pins},         {"memories", &memories},
          {"axi_lite", &axi_lite}, {"register_port", &register_port},
          {"start", &start},       {"arm", &arm},
          {"output", &output}};
}

std::vector<std::string> DesignDraft::missing() const {
  std::vector<std::string> keys;
  for (const Section& section : sections()) {
    for (const GuessedLine& line : *section.lines) {
      if (line.value.empty()) keys.push_back(line.key);
    }
  }
  if (output.empty()) keys.emplace_back("output");
  return keys;
}

std::string DesignDraft::text() const {
  std::string doubts;
  std::string text;
  for (const Section& section : sections()) {
    text += section_text(section);
    for (const GuessedLine& line : *section.lines) {
      if (!line.doubt.empty()) doubts += "  - " + yaml_scalar(line.doubt) + "\n";
    }
  }
  if (output.empty()) {
    text +=
        "# No pixel output was recognised, and this file does not run until you choose. Name it:\n"
        "#   output: {kind: stream, clock: ?, valid: ?, data: ?, frame_start: ?}\n"
        "# or, to run without checking any pixel, write `output: none`.\n"
        "output: " +
        std::string(kUndecidedOutput) + "\n";
  }
  if (!doubts.empty()) {
    text +=
        "# Each of these could be a fault. Delete its line if the design is meant to be so.\n"
        "unconfirmed:\n" +
        doubts;
  }
  return sources + text;
}

std::string yaml_scalar(std::string_view text) {
  const auto harmless = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '.' || c == '/' || c == '-';
  };
  if (!text.empty() && text[0] != '-' && to_lower(text) != "null" &&
      std::all_of(text.begin(), text.end(), harmless)) {
    return std::string(text);
  }
  std::string quoted = "\"";
  for (const unsigned char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c < ' ' || c == 0x7F ? fmt::format("\\x{:02X}", c) : std::string(1, c);
  }
  return quoted + '"';
}

std::string yaml_comment(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
  return as_utf8(text);
}

std::string yaml_inverse(const std::string& port) {
  if (!starts_with(port, kInvertedStart) || !ends_with(port, kInvertedEnd)) {
    return fmt::format("{}{}{}", kInvertedStart, port, kInvertedEnd);
  }
  return port.substr(kInvertedStart.size(),
                     port.size() - kInvertedStart.size() - kInvertedEnd.size());
}

}  // namespace vsensor

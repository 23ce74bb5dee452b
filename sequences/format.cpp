#include "sequences/format.h"

#include "base/text.h"
#include "sequences/lines.h"

namespace vsensor {
namespace {
// The first line that only one format could hold decides.
std::optional<SequenceFormat> format_by_text(std::string_view text) {
  bool has_section = false;
  while (!text.empty()) {
    const std::string line =
        to_lower(before_comment(pop_line(text).substr(0, 256), {"//", ";", "#"}));
    if (line.empty()) continue;
    const bool assigns = contains(line, "=");
    const std::string key = plain_name(line.substr(0, line.find_first_of("=]")));
    if (line[0] == '[') {
      if (is_one_of(key, {"cameraparameter", "registerparameter", "boardparameter"})) {
        return SequenceFormat::arducam;
      }
      has_section = true;
    } else if (assigns && is_one_of(key, {"reg", "regburst", "bitfield", "fieldwr"})) {
      return SequenceFormat::devware;
    } else if (has_section) {
      continue;
    } else if (contains(line, "i2cset ") || contains(line, "i2ctransfer ")) {
      return SequenceFormat::i2c_script;
    } else if (assigns && is_one_of(key, {"dataradix", "addressradix"})) {
      return SequenceFormat::mif;
    } else if (line[0] == '{' || (assigns && contains(line, "]") && line.back() == '{')) {
      return SequenceFormat::c_table;
    }
  }
  return has_section ? std::optional(SequenceFormat::devware) : std::nullopt;
}

// One bare hexadecimal word a line cannot be columns.
bool is_one_word_a_line(std::string_view text) {
  bool any = false;
  while (!text.empty()) {
    const std::string_view line = before_comment(pop_line(text), {"//"});
    if (line.find_first_not_of("0123456789abcdefABCDEF_@") != std::string_view::npos) return false;
    any = any || line.size() >= 4;
  }
  return any;
}

}  // namespace

std::vector<std::string> sequence_format_names() {
  return {"csv", "ini", "cfg", "sh", "c", "mem", "mif"};
}

std::optional<SequenceFormat> format_by_ending(const std::filesystem::path& file) {
  const std::string ending = to_lower(file.extension().string());
  if (is_one_of(ending, {".csv", ".tsv"})) return SequenceFormat::columns;
  if (ending == ".ini") return SequenceFormat::devware;
  if (ending == ".cfg") return SequenceFormat::arducam;
  if (is_one_of(ending, {".sh", ".bash"})) return SequenceFormat::i2c_script;
  if (is_one_of(ending, {".c", ".h", ".cc", ".cpp", ".hpp"})) return SequenceFormat::c_table;
  if (is_one_of(ending, {".mem", ".hex", ".memh", ".vmem"})) return SequenceFormat::readmemh;
  if (ending == ".mif") return SequenceFormat::mif;
  return std::nullopt;
}

SequenceFormat detect_format(std::string_view text, const std::filesystem::path& file) {
  const auto named = format_by_ending(file);
  // Many programs use .ini and .cfg, so there the text has the last word.
  if (named && named != SequenceFormat::devware && named != SequenceFormat::arducam) return *named;
  if (const auto shown = format_by_text(text)) return *shown;
  if (named) return *named;
  return is_one_word_a_line(text) ? SequenceFormat::readmemh : SequenceFormat::columns;
}

}  // namespace vsensor

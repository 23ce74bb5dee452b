#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

enum class SequenceFormat { columns, devware, arducam, i2c_script, c_table, readmemh, mif };

// The default file ending of each, without the dot and in the order of the enumeration.
std::vector<std::string> sequence_format_names();

// Nothing for an ending that stands for no one format, such as .txt.
std::optional<SequenceFormat> format_by_ending(const std::filesystem::path& file);

// What a file's text and name show it to be.
SequenceFormat detect_format(std::string_view text, const std::filesystem::path& file);

}  // namespace vsensor

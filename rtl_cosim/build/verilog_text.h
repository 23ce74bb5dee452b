#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rtl_cosim/design/design_file.h"

namespace vsensor {

bool is_verilog_identifier(std::string_view name);
// As it is, or escaped. Throws InputError for a name that Verilog cannot hold.
std::string verilog_identifier(const std::string& name, const SourceLocation& where);

// "capture #(.W(10)) capture", for the top module of that number. Each parameter has a line to
// itself that ends in a comment with its index. Throws InputError.
std::string instance_heading(const DesignSources& sources, std::size_t top);

// The words of a source, without comments and strings. For hints: macros are not expanded.
std::vector<std::string> verilog_words(const std::filesystem::path& file);
// The files that its `include lines name.
std::vector<std::string> included_names(const std::filesystem::path& file);
// The names that follow `keyword`, such as "module" or "package".
std::vector<std::string> names_declared(const std::vector<std::string>& words,
                                        std::string_view keyword);

}  // namespace vsensor

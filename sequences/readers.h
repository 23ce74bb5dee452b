#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sequences/builder.h"

namespace vsensor {

// One reader a format. docs/register-files.md gives the grammars.
void read_devware(std::string_view text, const std::optional<std::string>& preset,
                  SequenceBuilder& out);
void read_arducam(std::string_view text, const std::optional<std::string>& variant,
                  SequenceBuilder& out);
void read_c_table(std::string_view text, const std::optional<std::string>& array,
                  SequenceBuilder& out);
void read_i2c_script(std::string_view text, SequenceBuilder& out);
void read_readmemh(std::string_view text, SequenceBuilder& out);
void read_mif(std::string_view text, SequenceBuilder& out);
void read_columns(std::string_view text, SequenceBuilder& out);

}  // namespace vsensor

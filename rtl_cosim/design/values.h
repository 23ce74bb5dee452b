#pragma once

#include "rtl_cosim/design/design_file.h"

// The pieces of which a design file is made. All throw InputError.
namespace vsensor {

// "d", "~d", "gpio[3]" or "gpio[11:2]".
PortName parse_port_name(std::string_view text, const SourceLocation& where);
// That, or {port, invert, bits}.
PortName read_port_name(const Yaml& node);
// [high, low], or one bit.
BitRange read_bit_range(const Yaml& node);

struct PortValue {
  std::uint64_t bits = 0;
  bool negative = false;
};

// 12, -3, 0xFF, 8'hFF, true or high. Nothing for other text.
std::optional<PortValue> parse_port_value(std::string_view text);

// NAME or NAME=value.
DesignSources::Setting parse_setting(std::string_view text, const SourceLocation& where);

// Adds what a simulator's .f file names: sources, +incdir+, +define+, -y, -v and further lists.
void read_file_list(const std::filesystem::path& list, const SourceLocation& named_at,
                    DesignSources& sources);

OutputTap read_output_tap(const Yaml& node);
DesignSources read_design_sources(const Yaml& design);

}  // namespace vsensor

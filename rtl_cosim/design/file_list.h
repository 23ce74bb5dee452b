#pragma once

#include "rtl_cosim/design/design_file.h"

namespace vsensor {

// Adds what a simulator's .f file names: sources, +incdir+, +define+, -y, -v and further lists.
// Throws InputError.
void read_file_list(const std::filesystem::path& list, const SourceLocation& named_at,
                    DesignSources& sources);

}  // namespace vsensor

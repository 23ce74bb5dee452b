#pragma once

#include "rtl_cosim/design/design_file.h"

namespace vsensor {

struct FoundSources {
  std::vector<std::filesystem::path> files;  // Packages first; a .f list stays one entry.
  std::vector<std::filesystem::path> include_dirs;
};

// Orders the files named. Of a folder it takes the files that the top modules need, so that
// testbenches stay out. Throws InputError.
FoundSources find_sources(const std::vector<std::filesystem::path>& named,
                          const std::vector<std::string>& tops);

}  // namespace vsensor

#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/design/design_file.h"

namespace vsensor {

struct NewDesignRequest {
  std::vector<std::string> tops;
  std::vector<std::filesystem::path> sources;  // Files, .f lists and folders.
  std::vector<std::filesystem::path> include_dirs;
  std::vector<DesignSources::Setting> defines;
  std::vector<DesignSources::Setting> parameters;
  const Part* part = nullptr;
  std::filesystem::path folder;  // Where the design file will be.
};

struct NewDesign {
  std::string text;
  std::vector<std::string> missing;  // The keys that are left for the user to fill in.
};

// A design file with the ports guessed, and each guess marked. Throws InputError.
NewDesign guess_design(const NewDesignRequest& request);

}  // namespace vsensor

#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "rtl_cosim/design/design_file.h"
#include "rtl_cosim/guess/design_guess.h"
#include "rtl_cosim/project/project.h"

namespace vsensor {

struct NewDesignRequest {
  std::vector<std::string> tops;
  std::vector<std::filesystem::path> include_dirs;
  std::vector<DesignSources::Setting> defines;
  std::vector<DesignSources::Setting> parameters;
  std::filesystem::path folder;  // Where the design file will be.
};

// Writes design files for some tops of a project.
class DesignGuesser {
 public:
  // Throws InputError if the project lacks a top.
  DesignGuesser(const Project& project, NewDesignRequest request);
  ~DesignGuesser();

  const FoundSources& sources() const { return found_; }
  // With the sources and nothing else, for a design that does not compile.
  DesignDraft blank_draft() const;
  // `part` may be null, for any. The first call elaborates the design, and throws InputError if it
  // does not compile.
  DesignGuess guess(const Part* part);

 private:
  struct Elaborated;

  NewDesignRequest request_;
  FoundSources found_;
  std::vector<KnownClock> clocks_;
  std::vector<std::pair<std::string, long long>> generics_;
  std::unique_ptr<Elaborated> elaborated_;
};

}  // namespace vsensor

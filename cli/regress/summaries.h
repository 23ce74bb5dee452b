#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cli/regress/results.h"

namespace vsensor {

std::string junit_xml(const SuiteResults& results);
std::string index_page(const SuiteResults& results);

// The files that sum up a regression.
class Summaries {
 public:
  // Before a long run: makes the folders, checks that the files can be written and removes those
  // of an earlier run. Throws InputError, also if a file in the way is not one of ours.
  Summaries(const std::filesystem::path& out, std::optional<Shard> shard,
            const std::optional<std::string>& junit);

  // Writes them, and prints the failures and the tally.
  void write(const SuiteResults& results) const;

 private:
  std::filesystem::path index_;
  std::filesystem::path shard_file_;
  std::filesystem::path junit_;
};

}  // namespace vsensor

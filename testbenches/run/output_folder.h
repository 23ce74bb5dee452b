#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vsensor {

// The folder of one run's files. It keeps a list of what runs have written there, and removes or
// replaces nothing else. Members throw InputError.
class OutputFolder {
 public:
  // Waits for any other run that is using it, and removes the last run's files. None of those may
  // be among `inputs`.
  OutputFolder(std::filesystem::path path, const std::vector<std::filesystem::path>& inputs);
  ~OutputFolder();
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;

  // Refuses a name that a file of the user's has.
  void check_free(const std::string& name) const;
  // The path to write a file of this run to.
  std::filesystem::path claim(const std::string& name);

 private:
  void remove_earlier_files(const std::vector<std::filesystem::path>& inputs);
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  int list_ = -1;
};

}  // namespace vsensor

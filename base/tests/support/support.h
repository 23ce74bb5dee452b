#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/output_file.h"
#include "base/process.h"

namespace vsensor::testing {

// A path in the checkout, and one in the build folder.
std::filesystem::path source_path(const std::string& relative);
std::filesystem::path build_path(const std::string& relative);

// The message of the InputError that `action` throws, or "accepted".
std::string refusal_of(const std::function<void()>& action);

// A folder for one test's files.
class Scratch {
 public:
  const std::filesystem::path& path() const { return folder_.path(); }
  // Makes folders as needed.
  std::filesystem::path write(const std::string& name, std::string_view bytes) const;
  std::string read(const std::string& name) const;
  // Runs a program, or the vsensor command, in this folder.
  ProcessResult run(const std::vector<std::string>& arguments) const;
  ProcessResult vsensor(std::vector<std::string> arguments) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace vsensor::testing

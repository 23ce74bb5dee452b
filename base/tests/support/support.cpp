#include "base/tests/support/support.h"

#include "base/text_file.h"

namespace vsensor::testing {

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(VSENSOR_SOURCE_DIR) / relative;
}

std::filesystem::path build_path(const std::string& relative) {
  return std::filesystem::path(VSENSOR_BINARY_DIR) / relative;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::filesystem::path Scratch::write(const std::string& name, std::string_view bytes) const {
  std::filesystem::path file = path() / name;
  make_folder(file.parent_path());
  write_file(file, bytes);
  return file;
}

std::string Scratch::read(const std::string& name) const {
  return read_file(path() / name, std::size_t{1} << 30);
}

ProcessResult Scratch::run(const std::vector<std::string>& arguments) const {
  return run_process({arguments, path()});
}

ProcessResult Scratch::vsensor(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), build_path("bin/vsensor").string());
  return run(arguments);
}

}  // namespace vsensor::testing

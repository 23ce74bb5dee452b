#include "base/output_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "base/error.h"

namespace vsensor {

namespace fs = std::filesystem;

namespace {
std::atomic<int> temporary_folders{0};
}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  std::error_code error;
  const fs::file_status status = fs::status(path_, error);
  if (fs::is_regular_file(status) && fs::is_symlink(path_, error)) path_ = fs::canonical(path_);
  if (!fs::exists(status) || fs::is_regular_file(status)) {
    partial_ = fmt::format("{}.{}.partial", path_.string(), getpid());
  }
  stream_ = std::fopen((partial_.empty() ? path_ : partial_).c_str(), "wbe");
  if (stream_ == nullptr) fail();
}

OutputFile::~OutputFile() {
  if (stream_ != nullptr) std::fclose(stream_);
  if (!partial_.empty()) std::remove(partial_.c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (!bytes.empty() && std::fwrite(bytes.data(), bytes.size(), 1, stream_) != 1) fail();
}

void OutputFile::commit() {
  const bool failed_before = std::ferror(stream_) != 0;
  if (std::fclose(std::exchange(stream_, nullptr)) != 0 || failed_before) fail();
  if (!partial_.empty() && std::rename(partial_.c_str(), path_.c_str()) != 0) fail();
  partial_.clear();
}

void OutputFile::fail() const {
  const std::string cause = std::strerror(errno);
  throw InputError({path_.string()}, "cannot write it: " + cause);
}

void write_file(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void make_folder(const fs::path& path) {
  std::error_code error;
  if (!path.empty()) fs::create_directories(path, error);
  if (error) throw InputError({path.string()}, "cannot make the folder: " + error.message());
}

TemporaryFolder::TemporaryFolder() {
  std::error_code error;
  const fs::path parent = fs::temp_directory_path(error);
  std::string name = ((error ? "/tmp" : parent) / "vsensor-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) {
    const std::string cause = std::strerror(errno);
    throw InputError({name}, "cannot make a temporary folder: " + cause);
  }
  path_ = name;
  ++temporary_folders;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  --temporary_folders;
}

int TemporaryFolder::count() { return temporary_folders; }

}  // namespace vsensor

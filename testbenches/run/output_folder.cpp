#include "testbenches/run/output_folder.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <set>

#include "base/output_file.h"
#include "base/text.h"
#include "base/text_file.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr const char* kListName = ".vsensor-files";
constexpr std::size_t kLargestList = std::size_t{256} << 20;

// "a.pgm" for "a.pgm.123.partial", which a killed run leaves behind.
std::string final_name(const fs::path& file) {
  return (file.extension() == ".partial" ? file.stem().stem() : file.filename()).string();
}

}  // namespace

OutputFolder::OutputFolder(fs::path path, const std::vector<fs::path>& inputs)
    : path_(std::move(path)) {
  make_folder(path_);
  list_ = open((path_ / kListName).c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NOFOLLOW,
               0666);
  if (list_ < 0) fail();
  // A file system without locks only loses the waiting.
  flock(list_, LOCK_EX);
  try {
    remove_earlier_files(inputs);
  } catch (...) {
    close(list_);
    throw;
  }
}

OutputFolder::~OutputFolder() { close(list_); }

void OutputFolder::remove_earlier_files(const std::vector<fs::path>& inputs) {
  const std::string list = read_file(path_ / kListName, kLargestList);
  const std::vector<std::string_view> lines = split(list, '\n');
  const std::set<std::string_view> ours(lines.begin(), lines.end());
  std::error_code error;
  for (const fs::path& input : inputs) {
    const fs::path file = fs::canonical(input, error);
    if (!error && ours.count(file.filename().string()) != 0 &&
        fs::equivalent(file.parent_path(), path_, error)) {
      throw InputError({input.string()},
                       "this run reads it and would also remove it from the output folder; copy it "
                       "elsewhere or give another --out");
    }
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(path_, error)) {
    if (ours.count(final_name(entry.path())) != 0 && fs::is_regular_file(entry.symlink_status()) &&
        unlink(entry.path().c_str()) != 0) {
      fail();
    }
  }
  if (ftruncate(list_, 0) != 0) fail();
}

void OutputFolder::check_free(const std::string& name) const {
  std::error_code error;
  if (!fs::exists(fs::symlink_status(path_ / name, error))) return;
  throw InputError({(path_ / name).string()},
                   "this run would write over it, and no run in this folder made it; move it or "
                   "give another --out");
}

fs::path OutputFolder::claim(const std::string& name) {
  check_free(name);
  const std::string line = name + "\n";
  errno = ENOSPC;  // What a short write means.
  if (write(list_, line.data(), line.size()) != static_cast<ssize_t>(line.size())) fail();
  return path_ / name;
}

void OutputFolder::fail() const {
  const std::string cause = std::strerror(errno);
  throw InputError({path_.string()}, "cannot write in the folder: " + cause);
}

}  // namespace vsensor

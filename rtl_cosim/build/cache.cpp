#include "rtl_cosim/build/cache.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <optional>

#include "base/output_file.h"
#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/build/toolchain.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxCachedInput = std::size_t{1} << 30;
constexpr std::chrono::hours kKeptUnused{24 * 30};

[[noreturn]] void refuse_cache(const fs::path& folder, const std::string& cause) {
  throw InputError({folder.string()}, "cannot use this as the design cache: " + cause +
                                          "; set VSENSOR_CACHE to a folder of your own");
}

fs::path cache_root() {
  if (const fs::path own = environment_value("VSENSOR_CACHE"); !own.empty())
    return fs::absolute(own);
  if (const fs::path xdg = environment_value("XDG_CACHE_HOME"); xdg.is_absolute())
    return xdg / "vsensor";
  if (const fs::path home = environment_value("HOME"); !home.empty()) {
    return fs::absolute(home) / ".cache" / "vsensor";
  }
  refuse_cache("~/.cache/vsensor", "HOME is not set");
}

struct stat make_private_folder(const fs::path& folder) {
  std::error_code ignored;
  if (!fs::exists(folder.parent_path(), ignored)) make_private_folder(folder.parent_path());
  struct stat status {};
  if ((mkdir(folder.c_str(), S_IRWXU) != 0 && errno != EEXIST) ||
      stat(folder.c_str(), &status) != 0) {
    refuse_cache(folder, std::strerror(errno));
  }
  if (!S_ISDIR(status.st_mode)) refuse_cache(folder, "it is not a folder");
  return status;
}

std::string digest_of_file(const fs::path& file) {
  std::error_code ignored;
  if (!fs::is_regular_file(file, ignored)) return "absent";
  return digest_of(read_file(file, kMaxCachedInput));
}

// A note is its own digest, the text, and then each file's name and digest, with zeros between.
std::optional<std::string> read_valid_note(const fs::path& path) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return std::nullopt;
  const std::string note = read_file(path, kMaxCachedInput);
  const std::vector<std::string_view> fields = split(note, '\0');
  if (fields.size() % 2 != 0 || fields[0] != digest_of(note.substr(fields[0].size() + 1))) {
    return std::nullopt;
  }
  for (std::size_t i = 2; i < fields.size(); i += 2) {
    if (digest_of_file(fields[i]) != fields[i + 1]) return std::nullopt;
  }
  fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
  return std::string(fields[1]);
}

void write_note(const fs::path& path, const DesignCache::Result& result) {
  std::string note = result.text;
  for (const auto* files : {&result.inputs, &result.products}) {
    for (const fs::path& file : *files) note += '\0' + file.string() + '\0' + digest_of_file(file);
  }
  write_file(path, digest_of(note) + '\0' + note);
}

std::pair<long, long> time_changed(const fs::path& file) {
  struct stat status {};
  stat(file.c_str(), &status);
  return {status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
}

// The kernel lets go of it when its process dies.
class CacheLock {
 public:
  explicit CacheLock(const fs::path& path)
      : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR)) {
    if (file_ < 0) refuse_cache(path.parent_path(), std::strerror(errno));
    futimens(file_, nullptr);
    // On a file system without locks work may be done twice, which does no harm.
    held_ = flock(file_, LOCK_EX) == 0;
  }
  ~CacheLock() { close(file_); }
  CacheLock(const CacheLock&) = delete;
  CacheLock& operator=(const CacheLock&) = delete;

  bool held() const { return held_; }

 private:
  int file_;
  bool held_ = false;
};

// Its name is new each time, since a killed build's compiler may still be writing to the last.
class ScratchFolder {
 public:
  ScratchFolder(const fs::path& parent, bool remove_others) {
    std::error_code ignored;
    if (remove_others) fs::remove_all(parent, ignored);
    make_private_folder(parent);
    std::string name = (parent / "XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) refuse_cache(parent, std::strerror(errno));
    path_ = name;
  }
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
    fs::remove(path_.parent_path(), ignored);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

}  // namespace

std::string digest_of(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

DesignCache::DesignCache() {
  const fs::path root = cache_root();
  const struct stat outer = make_private_folder(root);
  if (outer.st_uid != geteuid() && outer.st_uid != 0) {
    refuse_cache(root, "it belongs to another user");
  }
  if ((outer.st_mode & S_IWOTH) != 0 && (outer.st_mode & S_ISVTX) == 0) {
    refuse_cache(root, "any user may write to it");
  }
  folder_ = root / "vsensor-designs";
  const struct stat inner = make_private_folder(folder_);
  if (inner.st_uid != geteuid()) refuse_cache(folder_, "it belongs to another user");
  if ((inner.st_mode & (S_IRWXG | S_IRWXO)) != 0) chmod(folder_.c_str(), S_IRWXU);
}

std::string DesignCache::remember(std::string_view key, const Work& work) const {
  const std::string stem = (folder_ / digest_of(key)).string();
  if (auto text = read_valid_note(stem + ".note")) return *text;
  const CacheLock lock(stem + ".lock");
  if (auto text = read_valid_note(stem + ".note")) return *text;

  remove_unused();
  const ScratchFolder scratch(stem + ".work", lock.held());
  const auto began = time_changed(scratch.path());
  const Result result = work(scratch.path());
  // What was edited meanwhile may have been read before the edit or after it.
  const auto edited = [&](const fs::path& file) { return time_changed(file) > began; };
  if (std::none_of(result.inputs.begin(), result.inputs.end(), edited)) {
    write_note(stem + ".note", result);
  }
  return result.text;
}

fs::path DesignCache::remember_file(std::string_view key, const std::string& name,
                                    const std::function<void(const fs::path&)>& work) const {
  fs::path kept = folder_ / (digest_of(key) + "." + name);
  // The folder is in the note's key, as a note names its products by their whole paths.
  remember(kept.string(), [&](const fs::path& scratch) {
    work(scratch);
    std::error_code error;
    fs::rename(scratch / name, kept, error);
    if (error) refuse_cache(folder_, error.message());
    return Result{"", {}, {kept}};
  });
  std::error_code ignored;
  fs::last_write_time(kept, fs::file_time_type::clock::now(), ignored);
  return kept;
}

void DesignCache::remove_unused() const {
  const auto oldest = fs::file_time_type::clock::now() - kKeptUnused;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder_, error)) {
    const auto used = entry.last_write_time(error);
    if (!error && used < oldest) fs::remove_all(entry.path(), error);
  }
}

}  // namespace vsensor

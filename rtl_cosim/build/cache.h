#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vsensor {

// 128 bits, in hexadecimal.
std::string digest_of(std::string_view bytes);

// Remembers the results of slow work for as long as the files behind them stay the same.
//
// A result is a small note that lists those files with their digests, its own products among
// them. Notes and products appear by renaming, so a process that is killed leaves nothing half
// made, and a lock for each key keeps two processes from doing the same work.
class DesignCache {
 public:
  struct Result {
    std::string text;
    std::vector<std::filesystem::path> inputs;  // A file that is absent must stay so.
    std::vector<std::filesystem::path> products;
  };
  using Work = std::function<Result(const std::filesystem::path& scratch_folder)>;

  // In $VSENSOR_CACHE, $XDG_CACHE_HOME/vsensor or ~/.cache/vsensor. Throws InputError if that
  // cannot be made, or if someone else could put code there.
  DesignCache();

  // `key` says all that the result depends on besides Result::inputs.
  std::string remember(std::string_view key, const Work& work) const;
  // The same for work that makes one file in its scratch folder; returns where that is kept.
  std::filesystem::path remember_file(
      std::string_view key, const std::string& name,
      const std::function<void(const std::filesystem::path& scratch_folder)>& work) const;

 private:
  void remove_unused() const;

  std::filesystem::path folder_;
};

}  // namespace vsensor

#include <fmt/core.h>

#include <map>

#include "base/text.h"
#include "base/text_file.h"
#include "cli/regress/results.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestShardFile = std::size_t{256} << 20;

bool is_shard_file(const fs::path& file) {
  const std::string name = file.filename().string();
  return starts_with(name, "shard-") && name.find("-of-") != std::string::npos &&
         ends_with(name, ".json");
}

// By their real paths, so that one found twice counts once.
std::map<fs::path, fs::path> find_shard_files(const std::vector<std::string>& paths) {
  std::map<fs::path, fs::path> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      // A shard that never ran left no folder, and is reported as missing.
      if (fs::exists(path, error)) files.emplace(fs::weakly_canonical(path, error), path);
      continue;
    }
    for (fs::recursive_directory_iterator it(path, error);
         !error && it != fs::recursive_directory_iterator(); it.increment(error)) {
      if (is_shard_file(it->path())) files.emplace(fs::weakly_canonical(it->path()), it->path());
    }
    if (error) throw InputError({path}, "cannot list it: " + error.message());
  }
  if (files.empty())
    throw InputError({join(paths, ", ")},
                     "there is no shard-I-of-N.json here; regress --shard writes them");
  return files;
}

}  // namespace

SuiteResults merge_shards(const std::vector<std::string>& paths, const fs::path& out) {
  struct Found {
    std::string file;
    SuiteResults results;
  };
  std::map<int, Found> shards;
  for (const auto& [real, file] : find_shard_files(paths)) {
    SuiteResults results = parse_shard_json(read_file(file, kLargestShardFile), file.string());
    if (!shards.empty()) {
      const Found& other = shards.begin()->second;
      if (results.shard.count != other.results.shard.count) {
        throw InputError({file.string()},
                         fmt::format("it is one of {} shards, and {} is one of {}",
                                     results.shard.count, other.file, other.results.shard.count));
      }
      if (results.fingerprint != other.results.fingerprint ||
          results.suite_size != other.results.suite_size) {
        throw InputError({file.string()}, "it comes from other scenarios or RTL than " +
                                              other.file + "; is one left from an earlier run?");
      }
    }
    const int index = results.shard.index;
    if (shards.count(index) != 0)
      throw InputError({file.string()},
                       fmt::format("shard {} is also in {}", index, shards[index].file));
    const fs::path folder = fs::proximate(real.parent_path(), out);
    for (CaseResult& result : results.cases) {
      if (!result.page.empty())
        result.page = (folder / result.page).lexically_normal().generic_string();
    }
    shards[index] = {file.string(), std::move(results)};
  }

  const SuiteResults& first = shards.begin()->second.results;
  const int count = first.shard.count;
  SuiteResults merged{{}, first.fingerprint, first.suite_size, {}, first.passed_over};
  for (int index = 1; index <= count; ++index) {
    if (shards.count(index) != 0) continue;
    merged.cases.push_back(
        {fmt::format("shard {}/{}", index, count), Outcome::error,
         fmt::format("shard {} of {} is missing, so its scenarios have no result", index, count)});
  }
  for (std::size_t position = 0; position < first.suite_size; ++position) {
    const auto shard = shards.find(static_cast<int>(position % count) + 1);
    if (shard != shards.end())
      merged.cases.push_back(shard->second.results.cases[position / count]);
  }
  return merged;
}

}  // namespace vsensor

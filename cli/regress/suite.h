#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace vsensor {

inline constexpr std::size_t kMaxCases = 1'000'000;

// One run of a scenario: a scenario that lists several parts or seeds gives several.
struct Case {
  std::string name;    // The file, and the part and the seed if it lists several.
  std::string folder;  // Its own, inside the output folder.
  std::filesystem::path file;
  std::vector<std::string> options;  // Those of `run` that pick the part, seed and design.
  std::optional<double> timeout_s;
  std::string sensor;
  std::optional<std::filesystem::path> design;
};

struct Suite {
  // In an order that is the same on every machine.
  std::vector<Case> cases;
  // "2 design files: a.yaml, b.yaml" and the like.
  std::vector<std::string> passed_over;
  // Of the cases' names, files and designs, so that shards of different suites are not merged.
  std::string fingerprint;
};

// Searches folders, but not `out`. A scenario that cannot be read is a case, which will fail.
// `design` stands in for every scenario's own. Throws InputError if a path is missing or there is
// no scenario.
Suite find_suite(const std::vector<std::string>& paths, const std::filesystem::path& out,
                 const std::optional<std::string>& design);

// Shard `index` of `count`, from 1.
struct Shard {
  int index = 1;
  int count = 1;

  // Dealt in turn, since neighbours tend to take as long as each other.
  bool holds(std::size_t position) const { return static_cast<int>(position % count) == index - 1; }
};

inline constexpr int kMaxShards = 100'000;

// "2/8". Throws InputError.
Shard parse_shard(const std::string& text);

}  // namespace vsensor

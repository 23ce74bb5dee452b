#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/regress/suite.h"

namespace vsensor {

inline constexpr const char* kNotRun = "not run, as the regression was interrupted";

// `failed` is the scenario's own verdict; `error` is anything that kept it from giving one.
enum class Outcome { passed, failed, error };

struct CaseResult {
  std::string name;
  Outcome outcome = Outcome::error;
  std::string message;  // One line.
  std::string output;   // What the run printed, unless it passed.
  std::string command;  // Repeats it.
  std::string page;     // Its report.html, from the output folder; empty if it left none.
  double seconds = 0;
  int warnings = 0;
  std::optional<std::int64_t> pixels_compared;  // If a design ran.
  std::string unchecked;                        // Its first warning that nothing was checked.

  // "1024 pixels compared", and that warning; empty if there is neither.
  std::string coverage() const;
};

// What one `regress` found, or what several found together.
struct SuiteResults {
  Shard shard;
  std::string fingerprint;
  std::size_t suite_size = 0;  // The cases of all shards.
  std::vector<CaseResult> cases;
  std::vector<std::string> passed_over;

  std::size_t count(Outcome outcome) const;
  bool passed() const { return count(Outcome::passed) == cases.size(); }
  // "12 passed, 1 failed; 4096 pixels compared"
  std::string tally() const;
};

// "shard-2-of-8.json"
std::string shard_file_name(Shard shard);
std::string shard_json(const SuiteResults& results);
// Throws InputError.
SuiteResults parse_shard_json(const std::string& text, const std::string& file_name);

// Joins the shard files in or under `paths`, with links as seen from `out`. Each missing shard
// becomes a case in error. Throws InputError if the shards do not belong together.
SuiteResults merge_shards(const std::vector<std::string>& paths, const std::filesystem::path& out);

}  // namespace vsensor

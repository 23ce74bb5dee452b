#include "cli/arguments/command.h"
#include "cli/regress/summaries.h"

namespace vsensor {
namespace {

int run_merge(const Arguments& arguments) {
  const std::filesystem::path out = arguments.out();
  // First, so that a refusal leaves no earlier verdict behind to look current.
  const Summaries summaries(out, std::nullopt, arguments.get("--junit"));
  const SuiteResults results = merge_shards(arguments.all("PATH"), out);
  summaries.write(results);
  return results.passed() ? kPassed : kFailed;
}

}  // namespace

Command merge_command() {
  return {
      "merge",
      "Join the results of regress --shard, and fail if a shard is missing",
      {{"PATH", "", "The shards' output folders, or a folder that holds them", Count::one_or_more},
       {"--junit", "FILE", "Write JUnit XML"},
       {"--out", "DIR", "The folder for the index; by default vsensor-out"}},
      {"vsensor merge shards --junit results.xml"},
      run_merge};
}

}  // namespace vsensor

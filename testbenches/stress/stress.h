#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rtl_cosim/build/design.h"

namespace vsensor {

inline constexpr int kDefaultRandomRuns = 24;

struct StressRun {
  // `not_judged`: nothing was wrong, but the design was not checked against what the run is for.
  enum class Outcome { passed, failed, not_run, not_judged };

  std::string corner;  // Empty for a random run.
  Outcome outcome = Outcome::not_run;
  std::string detail;  // What was run, and why it was not run or judged.
  Time simulated = 0;  // By all runs so far.
};

struct StressFailure {
  std::string fault;  // The scoreboard's name for it, or else the diagnostic's id.
  std::string message;
  std::string shrunk;              // The smallest case that shows it.
  std::filesystem::path scenario;  // Empty if no run failed, but too few were judged.
  bool needs_stalls = false;
};

struct StressOptions {
  std::uint64_t seed = 1;
  std::optional<int> runs;  // By default, the corners and `random_runs` more.
  int random_runs = kDefaultRandomRuns;
  std::vector<std::string> part_options;  // As Part::parse_options() takes them.
  bool strict = false;
  // These two change how long it takes, and nothing else.
  std::optional<int> jobs;    // How many run at once; by default one for each processor.
  bool snapshot = true;       // If not, every run starts from power-up.
  std::filesystem::path out;  // Where a failure's scenario goes; empty for nowhere.
  std::function<void(const StressRun&)> on_run;
};

struct StressResult {
  std::vector<StressRun> runs;
  std::vector<std::string> warnings;
  std::optional<StressFailure> failure;
  std::string why_no_snapshot;  // If one was wanted, but the runs started from power-up.
};

// Refuses a design file or an option that stress cannot use, before anything is compiled. Throws
// InputError.
void check_stressable(const DesignFile& file, const Part& part, const StressOptions& options = {});
// Stops at the first failure, and shrinks it. Throws InputError.
StressResult run_stress(const Design& design, const Part& part, const StressOptions& options);

}  // namespace vsensor

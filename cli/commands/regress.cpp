#include <fmt/core.h>

#include <cerrno>
#include <cstdio>

#include "base/process.h"
#include "base/units.h"
#include "cli/arguments/command.h"
#include "cli/regress/run_cases.h"
#include "cli/regress/summaries.h"
#include "testbenches/run/interrupt.h"

namespace vsensor {
namespace {

constexpr int kMaxJobs = 1024;

RegressOptions regress_options(const Arguments& arguments) {
  RegressOptions options;
  options.program = own_executable();
  options.program_name = program_invocation_name;
  options.out = arguments.out();
  options.jobs =
      static_cast<int>(arguments.integer("--jobs", 1, kMaxJobs).value_or(usable_processors()));
  if (const auto timeout = arguments.get("--timeout")) {
    options.timeout_s =
        to_seconds(parse_duration(*timeout + (parse_real(*timeout) ? "s" : ""), {"--timeout"}));
    if (options.timeout_s <= 0) throw InputError({"--timeout"}, "the time-out must be above 0");
  }
  options.images = arguments.get("--images").value_or(options.images);
  options.strict = arguments.has("--strict");
  return options;
}

int run_regress(const Arguments& arguments) {
  RegressOptions options = regress_options(arguments);
  const auto shard = arguments.has("--shard")
                         ? std::optional(parse_shard(*arguments.get("--shard")))
                         : std::nullopt;
  const Suite suite = find_suite(arguments.all("PATH"), options.out, arguments.get("--rtl"));
  SuiteResults results{
      shard.value_or(Shard{}), suite.fingerprint, suite.cases.size(), {}, suite.passed_over};
  std::vector<Case> cases;
  for (std::size_t i = 0; i < suite.cases.size(); ++i) {
    if (results.shard.holds(i)) cases.push_back(suite.cases[i]);
  }
  const Summaries summaries(options.out, shard, arguments.get("--junit"));

  std::size_t ended = 0;
  options.on_result = [&](const CaseResult& result) {
    if (result.message == kNotRun) return;
    const std::string coverage = result.coverage();
    const std::string line =
        fmt::format("[{}/{}] {} {} ({:.2f} s){}\n", ++ended, cases.size(),
                    result.outcome == Outcome::passed ? "ok  " : "FAIL", result.name,
                    result.seconds, coverage.empty() ? "" : ": " + coverage);
    // On a worker's thread, so nothing may throw; main() notices a failed write.
    std::fputs(line.c_str(), stdout);
    std::fflush(stdout);
  };
  catch_interrupts();
  results.cases = run_cases(cases, options);
  summaries.write(results);
  return results.passed() ? kPassed : kFailed;
}

}  // namespace

Command regress_command() {
  return {"regress",
          "Run many scenarios, each in a process of its own",
          {{"PATH", "", "Scenarios, and folders to search for them", Count::one_or_more},
           {"-j,--jobs", "N", "How many run at once; by default one for each processor"},
           {"--junit", "FILE", "Write JUnit XML"},
           {"--shard", "I/N", "Run only share I of N, counting from 1; see merge"},
           {"--rtl", "DESIGN", "Run every scenario with this design, in place of its own"},
           {"--timeout", "TIME", "Real time for a scenario that gives no timeout; by default 600s"},
           {"--images",
            "WHICH",
            "Which picture files each run writes; by default none",
            Count::optional,
            {"all", "raw", "none"}},
           kStrictFlag,
           {"--out", "DIR", "The folder for the index and the reports; by default vsensor-out"}},
          {"vsensor regress scenarios -j 8 --junit results.xml"},
          run_regress};
}

}  // namespace vsensor

#include "testbenches/stress/stress.h"

#include <fmt/core.h>

#include <array>
#include <cstdio>

#include "base/output_file.h"
#include "base/text.h"
#include "cli/arguments/command.h"
#include "cli/html/page.h"
#include "testbenches/run/output_folder.h"
#include "testbenches/run/report.h"
#include "testbenches/run/run.h"

namespace vsensor {
namespace {

constexpr int kMaxStressRuns = 1'000'000;
constexpr int kMaxStressJobs = 256;

const char* outcome_name(const StressRun& run) {
  constexpr std::array kNames{"passed", "FAILED", "not run", "not judged"};
  return kNames.at(static_cast<std::size_t>(run.outcome));
}

void print_stress_run(const StressRun& run) {
  if (run.corner.empty() && run.outcome == StressRun::Outcome::passed) return;
  fmt::print("  {:<10} {:<41} {}\n", outcome_name(run),
             run.corner.empty() ? "random run" : run.corner, run.detail);
  std::fflush(stdout);
}

std::string stress_json(const Part& part, std::uint64_t seed, const StressResult& result) {
  const auto run_json = [](const StressRun& run) -> Json {
    return {{"corner", text_or_null(run.corner)},
            {"outcome", to_lower(outcome_name(run))},
            {"detail", run.detail}};
  };
  Json json{{"format", 1},
            {"sensor", part.name},
            {"seed", seed},
            {"passed", !result.failure},
            {"runs", json_array(result.runs, run_json)},
            {"warnings", result.warnings},
            {"failure", nullptr}};
  if (const std::optional<StressFailure>& failure = result.failure) {
    json["failure"] = {{"fault", failure->fault},
                       {"message", failure->message},
                       {"case", failure->shrunk},
                       {"scenario", failure->scenario.filename().string()}};
  }
  return json_text(json, 2) + "\n";
}

void print_stress_summary(const StressResult& result) {
  int corners = 0;
  int covered = 0;
  int random = 0;
  for (const StressRun& run : result.runs) {
    const bool judged =
        run.outcome == StressRun::Outcome::passed || run.outcome == StressRun::Outcome::failed;
    corners += run.corner.empty() ? 0 : 1;
    (run.corner.empty() ? random : covered) += judged ? 1 : 0;
  }
  if (!result.why_no_snapshot.empty()) {
    fmt::print(stderr, "note: each run started from power-up, since {}\n", result.why_no_snapshot);
  }
  for (const std::string& warning : result.warnings) fmt::print(stderr, "warning: {}\n", warning);
  fmt::print("{}: covered {} of {} corners, and {} random runs\n",
             result.failure ? "FAILED" : "passed", covered, corners, random);
  if (!result.failure) return;
  const StressFailure& failure = *result.failure;
  fmt::print("  fault:     {}\n", failure.message);
  if (failure.scenario.empty()) return;
  fmt::print("  shrunk to: {}\n", failure.shrunk);
  if (failure.needs_stalls) {
    fmt::print(
        "  note:      if the real sink never stalls, add `limits: {{back_pressure: no}}` to the "
        "design file\n");
  }
  fmt::print("  replay:    vsensor run {}\n", shell_word(failure.scenario.string()));
  std::fflush(stdout);
}

void announce_compile(const std::string& top) { fmt::print(stderr, "compiling {}\n", top); }

// Gives the failure its page, its difference picture and its short waveform.
void replay_failure(const std::filesystem::path& scenario) {
  ScenarioRequest request;
  request.file = scenario;
  RunOptions options;
  options.out = scenario.parent_path() / scenario.stem();
  options.quiet_design = true;
  options.on_compile = announce_compile;
  options.page = run_page;
  run_scenario(load_scenario(request), options);
  fmt::print("  report:    {}\n", (options.out / "report.html").string());
}

int stress_and_report(const Arguments& arguments) {
  const DesignFile file = read_design_file(*arguments.get("--rtl"));
  const auto sensor = arguments.has("--sensor") ? arguments.get("--sensor") : file.defaults.sensor;
  if (!sensor) throw InputError({"--sensor"}, "name a part, here or as the design file's `sensor`");
  const Part& part = find_part(*sensor, {"--sensor"});
  StressOptions options;
  options.seed = arguments.seed().value_or(1);
  options.part_options = arguments.all("--option");
  options.runs = arguments.integer("--runs", 1, kMaxStressRuns);
  options.jobs = arguments.integer("--jobs", 1, kMaxStressJobs);
  options.strict = arguments.has("--strict");
  options.out = arguments.out();
  options.on_run = print_stress_run;
  check_stressable(file, part, options);

  const Design design(file, part, {false, announce_compile});
  OutputFolder folder(options.out, {file.path});
  folder.check_free("stress.json");
  fmt::print("{} on the {}, seed {}\n", join(file.sources.tops, ", "), to_upper(part.name),
             options.seed);
  const StressResult result = run_stress(design, part, options);
  write_file(folder.claim("stress.json"), stress_json(part, options.seed, result));
  print_stress_summary(result);
  if (result.failure && !result.failure->scenario.empty()) replay_failure(result.failure->scenario);
  return result.failure ? kFailed : kPassed;
}

}  // namespace

Command stress_command() {
  return {
      "stress",
      "Try a design with everything that the part may legally do",
      {{"--sensor", "S", "The part (default: the design file's)", Count::optional, part_names()},
       {"--rtl", "DESIGN", "The design file; its `limits` say what may be asked", Count::required},
       kOptionFlag,
       {"--seed", "N", "The seed of everything random (default: 1)"},
       {"--runs", "N", "How many runs, corners first (default: the corners and 24 more)"},
       {"-j,--jobs", "N", "How many run at once; by default one for each processor"},
       kStrictFlag,
       {"--out", "DIR", "The folder for the report and a failing scenario (default: vsensor-out)"}},
      {"vsensor stress --sensor mt9t031 --rtl capture.yaml",
       "vsensor stress --sensor mt9m031 --rtl capture.yaml --seed 7 --runs 500"},
      stress_and_report};
}

}  // namespace vsensor

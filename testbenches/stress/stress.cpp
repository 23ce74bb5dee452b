#include "testbenches/stress/stress.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/hash.h"
#include "base/output_file.h"
#include "base/process.h"
#include "base/text.h"
#include "base/units.h"
#include "rtl_cosim/build/library.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "testbenches/simulation/diagnostic_kinds.h"
#include "testbenches/stress/corners.h"
#include "testbenches/stress/runner.h"
#include "testbenches/stress/shrink.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

// Pixel clocks that shrinking may take, beyond the shared steps: some ten seconds on a small
// design.
constexpr double kShrinkingClocks = 200e6;

std::string fault_of(const RunResult& result) {
  if (result.passed()) return "";
  // With no error, it was a warning that failed a strict run.
  for (const Severity severity : {Severity::error, Severity::warning}) {
    for (const Diagnostic& diagnostic : result.diagnostics) {
      if (diagnostic.severity != severity) continue;
      return diagnostic.id == kRtlMismatch.id && result.rtl ? result.rtl->fault() : diagnostic.id;
    }
  }
  return "failed";
}

// A mismatch bears its frame's time, so it may be listed ahead of the error that caused it.
std::string message_of(const RunResult& failed) {
  const std::string tag = "[" + fault_of(failed) + "]";
  for (const Failure& failure : failed.failures) {
    if (failure.message.find(tag) != std::string::npos) return failure.message;
  }
  return failed.failures.front().message;
}

std::string start_up_warning(const StressSetup& setup) {
  const std::string time =
      setup.start_up_time > 0 ? format_duration(setup.start_up_time) + " and " : "";
  return fmt::format(
      "the design puts out nothing at first after its reset, so each run gives it {}{} to start",
      time, counted(setup.start_up_frames, "frame"));
}

StressSetup setup_for(Snapshot& snapshot, const ModeSpace& space, const StressOptions& options) {
  std::vector<std::string> part_options = snapshot.design().file().defaults.options;
  part_options.insert(part_options.end(), options.part_options.begin(), options.part_options.end());
  StressSetup setup = measure_setup(snapshot, space, part_options, options.seed);
  setup.strict = options.strict;
  return setup;
}

// What is kept of a run.
struct RunSummary {
  struct Warning {
    std::string id;
    std::string message;

    void carry(Packet& packet) { packet.carry(id, message); }
  };

  std::string fault;  // Empty if it passed.
  std::string message;
  std::string why_not_judged;
  std::vector<Warning> warnings;
  Time simulated = 0;  // After the shared steps.

  void carry(Packet& packet) { packet.carry(fault, message, why_not_judged, warnings, simulated); }
};

RunSummary summary_of(const Corner& corner, const ScriptResult& seen) {
  const RunResult& result = seen.result;
  RunSummary summary{fault_of(result)};
  if (result.passed()) {
    summary.why_not_judged = why_not_judged(corner, result);
  } else {
    summary.message = message_of(result);
  }
  for (const Diagnostic& diagnostic : result.diagnostics) {
    if (diagnostic.severity == Severity::warning)
      summary.warnings.push_back({diagnostic.id, diagnostic.message});
  }
  summary.simulated = result.simulated - seen.shared_until;
  return summary;
}

// A name that no file has, so that a scenario which the user has kept stays as it is.
fs::path free_stem(const fs::path& folder, const std::string& name) {
  for (int number = 1;; ++number) {
    fs::path stem = folder / (number == 1 ? name : fmt::format("{}-{}", name, number));
    const auto taken = [&](const char* ending) {
      std::error_code ignored;
      return fs::exists(fs::symlink_status(stem.string() + ending, ignored));
    };
    if (!taken("") && !taken(".yaml")) return stem;
  }
}

// Relative if both are under the working folder, so that the tree can be moved as a whole.
std::string design_name_from(const fs::path& folder, const fs::path& design) {
  const fs::path here = fs::canonical(fs::current_path());
  const fs::path from = fs::canonical(folder);
  const fs::path to = fs::weakly_canonical(fs::absolute(design).parent_path()) / design.filename();
  const auto is_here = [&](const fs::path& path) {
    return *path.lexically_relative(here).begin() != "..";
  };
  return (is_here(from) && is_here(to) ? to.lexically_relative(from) : to).string();
}

class StressSession {
 public:
  StressSession(const Design& design, const Part& part, const StressOptions& options)
      : design_(design),
        options_(options),
        space_(part, read_stress_limits(design.file())),
        snapshot_(design, options.snapshot),
        runner_(snapshot_, space_, setup_for(snapshot_, space_, options)) {
    if (runner_.setup().start_up_frames > 0)
      result_.warnings.push_back(start_up_warning(runner_.setup()));
    snapshot_.take(runner_.script(runner_.sharing_start_up(plain_case(space_, 1))));
    result_.why_no_snapshot = snapshot_.refusal();
  }

  StressResult run() {
    run_cases();
    if (failing_) explain();
    account_for_unjudged();
    return result_;
  }

 private:
  void run_cases() {
    const DesignFeatures features = runner_.setup().features;
    const std::vector<Corner> corners = stress_corners(space_, features, options_.seed);
    std::vector<Corner> possible;
    std::copy_if(corners.begin(), corners.end(), std::back_inserter(possible),
                 [](const Corner& corner) { return corner.run.has_value(); });
    const auto corner_count = static_cast<int>(possible.size());
    const int runs = options_.runs.value_or(corner_count + options_.random_runs);
    const auto planned = [&](int index) {
      Corner corner = index < corner_count
                          ? possible[index]
                          : Corner{"", random_case(space_, features, mix(~options_.seed, index))};
      corner.run = runner_.sharing_start_up(corner.run.value());
      return corner;
    };
    ForkQueue queue(runs, options_.jobs.value_or(usable_processors()),
                    [&](int index) { return Packet::pack(simulate(planned(index), index == 0)); });
    const auto take_next = [&] { take(planned(made_), Packet::unpack<RunSummary>(queue.next())); };

    for (const Corner& corner : corners) {
      if (!corner.run) {
        record({corner.name, StressRun::Outcome::not_run, corner.why_not});
      } else if (failing_ || made_ == runs) {
        record({corner.name, StressRun::Outcome::not_run,
                failing_ ? "stopped at the first failure" : "beyond --runs"});
      } else {
        take_next();
      }
    }
    while (!failing_ && made_ < runs) take_next();
  }

  // GHDL must be given the inputs from power-up on, so a run that checks VHDL uses no snapshot.
  RunSummary simulate(const Corner& corner, bool check_translation = false) {
    StressScript script = runner_.script(corner.run.value());
    script.check_translation =
        check_translation && design_.library().verilator().sources().vhdl != nullptr;
    return snapshot_.run(script,
                         [&](const ScriptResult& seen) { return summary_of(corner, seen); });
  }

  void record(StressRun run) {
    run.simulated = simulated_;
    result_.runs.push_back(run);
    if (options_.on_run) options_.on_run(run);
  }

  void take(const Corner& corner, const RunSummary& summary) {
    const std::string description = describe(corner.run.value());
    ++made_;
    simulated_ += summary.simulated;
    for (const auto& [id, message] : summary.warnings) {
      if (warned_.insert(id).second)
        result_.warnings.push_back(fmt::format("{} [{}], first with {}", message, id, description));
    }
    if (!summary.fault.empty()) {
      failing_ = corner.run;
      fault_ = summary.fault;
      return record({corner.name, StressRun::Outcome::failed, description});
    }
    const std::string& why = summary.why_not_judged;
    if (why.empty()) return record({corner.name, StressRun::Outcome::passed, description});
    record({corner.name, StressRun::Outcome::not_judged, description + ": " + why});
    if (unjudged_++ == 0) first_unjudged_ = result_.runs.back().detail;
  }

  // It is a warning, unless no run at all was judged.
  void account_for_unjudged() {
    if (unjudged_ == 0) return;
    const std::string message = fmt::format(
        "{} of {} did not check the design against their case [nothing-checked], first {}",
        unjudged_, counted(made_, "run"), first_unjudged_);
    if (!result_.failure && (options_.strict || unjudged_ == made_)) {
      result_.failure = {"nothing-checked", message};
    } else {
      result_.warnings.push_back(message);
    }
  }

  void explain() {
    double clocks = 0;
    const StressCase small = shrink(space_, *failing_, fault_, [&](const StressCase& candidate) {
      if (clocks >= kShrinkingClocks) return std::string();
      const RunSummary summary = simulate({"", candidate});
      clocks += to_seconds(summary.simulated) * runner_.setup().pixclk_hz;
      return summary.fault;
    });
    const RunSummary again = simulate({"", small}, fault_ == kVhdlMistranslated.id);
    result_.failure = {again.fault, again.message, describe(small)};
    // Only a design that is not deterministic can pass now.
    if (again.fault.empty())
      result_.failure = {fault_, "it failed once, but not when run again", describe(small)};
    result_.failure->needs_stalls = small.stalls != StressCase::Stalls::none;
    if (options_.out.empty()) return;
    make_folder(options_.out);
    const std::string name = fmt::format("stress-{}-seed{}", space_.part().name, options_.seed);
    result_.failure->scenario = free_stem(options_.out, name).string() + ".yaml";
    write_file(
        result_.failure->scenario,
        scenario_text(runner_.script(small), design_name_from(options_.out, design_.file().path),
                      design_.file().defaults.size.has_value()));
  }

  const Design& design_;
  const StressOptions& options_;
  ModeSpace space_;
  Snapshot snapshot_;
  StressRunner runner_;
  StressResult result_;
  std::set<std::string> warned_;
  int made_ = 0;
  Time simulated_ = 0;
  int unjudged_ = 0;
  std::string first_unjudged_;
  std::optional<StressCase> failing_;
  std::string fault_;
};

}  // namespace

void check_stressable(const DesignFile& file, const Part& part, const StressOptions& options) {
  SensorConfig config;
  part.parse_options(file.defaults.options, file.defaults.options_where, config);
  part.parse_options(options.part_options, {"--option"}, config);
  if (file.cameras.size() > 1) {
    throw InputError({file.path.string()}, "stress takes one camera; write a design file for each");
  }
  if (!file.cameras[0].output) {
    throw InputError({file.path.string()}, "stress needs an `output`, to judge what comes out");
  }
  for (const PinMapping& pin : file.cameras[0].pins) {
    if (pin.serial) {
      throw InputError(pin.where, "stress drives the parallel port, not the serial lanes");
    }
  }
  const ModeSpace checked(part, read_stress_limits(file));
}

StressResult run_stress(const Design& design, const Part& part, const StressOptions& options) {
  return StressSession(design, part, options).run();
}

}  // namespace vsensor

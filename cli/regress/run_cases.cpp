#include "cli/regress/run_cases.h"

#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <cstring>
#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <thread>

#include "base/process.h"
#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/scoreboard/scoreboard.h"
#include "testbenches/run/interrupt.h"
#include "testbenches/run/output_folder.h"
#include "testbenches/simulation/diagnostic_kinds.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxOutputShown = 8'000;
constexpr double kMinSecondsToBuild = 3600;
constexpr std::size_t kLargestReport = std::size_t{1} << 30;

// What a run's report.json says, if it left a whole one. The message is its first failure.
std::optional<CaseResult> read_report(const fs::path& file) {
  // A long run has many frames and reads, and none is needed.
  const auto keep = [](int depth, nlohmann::json::parse_event_t event,
                       const nlohmann::json& parsed) {
    return (depth != 1 && depth != 3) || event != nlohmann::json::parse_event_t::key ||
           (parsed != "frames" && parsed != "reads");
  };
  try {
    const auto report = nlohmann::json::parse(read_file(file, kLargestReport), keep);
    CaseResult summary;
    summary.outcome = report.at("passed").get<bool>() ? Outcome::passed : Outcome::failed;
    for (const auto& diagnostic : report.at("diagnostics")) {
      summary.warnings += diagnostic.at("severity") == "warning" ? 1 : 0;
      const auto id = diagnostic.at("id").get<std::string>();
      if (summary.unchecked.empty() && (id == kNothingChecked.id || id == kEmptyCheck.id)) {
        summary.unchecked = fmt::format("{} [{}]", diagnostic.at("message").get<std::string>(), id);
      }
    }
    if (const auto& rtl = report.at("rtl"); rtl.is_object()) {
      summary.pixels_compared = rtl.at("pixels_compared").get<std::int64_t>();
      for (const auto& camera : report.at("more_cameras")) {
        *summary.pixels_compared += camera.at("rtl").at("pixels_compared").get<std::int64_t>();
      }
    }
    if (!report.at("failures").empty()) {
      const auto& failure = report["failures"][0];
      if (failure.at("source").is_string())
        summary.message = failure["source"].get<std::string>() + ": ";
      summary.message += failure.at("message").get<std::string>();
    }
    return summary;
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

std::string shortened_output(const std::string& text) {
  if (text.size() <= kMaxOutputShown) return as_utf8(text);
  const auto character_at = [&](std::size_t at) {
    while (at < text.size() && (text[at] & 0xC0) == 0x80) ++at;
    return at;
  };
  return as_utf8(text.substr(0, character_at(kMaxOutputShown / 2)) + "\n[...]\n" +
                 text.substr(character_at(text.size() - kMaxOutputShown / 2)));
}

class CaseRunner {
 public:
  CaseRunner(const std::vector<Case>& cases, const RegressOptions& options) : options_(options) {
    for (const Case& next : cases) {
      if (next.design) built_[{*next.design, next.sensor}];
    }
  }

  CaseResult run(const Case& next) {
    const fs::path folder = options_.out / next.folder;
    std::vector<std::string> words = {
        "run", (starts_with(next.file.string(), "-") ? "./" : "") + next.file.string()};
    words.insert(words.end(), next.options.begin(), next.options.end());
    if (options_.strict) words.emplace_back("--strict");
    const std::string command =
        shell_word(options_.program_name) + " " + join(strings_of(words, shell_word), " ");

    std::error_code ignored;
    // An earlier report must not pass for this one's, if the run ends before it writes any.
    if (fs::exists(folder, ignored)) const OutputFolder emptied(folder, {});
    if (next.design && interrupt_signal() == 0) build_design(*next.design, next.sensor);
    if (interrupt_signal() != 0) return {as_utf8(next.name), Outcome::error, kNotRun, "", command};
    words.insert(words.end(), {"--images", options_.images, "--out=" + folder.string()});
    const double timeout_s = std::max(next.timeout_s.value_or(options_.timeout_s), 1e-3);
    const auto began = std::chrono::steady_clock::now();
    const ProcessResult ended = run_program(words, timeout_s);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    CaseResult result = judge(ended, read_report(folder / "report.json"), timeout_s);
    result.name = as_utf8(next.name);
    result.command = command;
    result.seconds = taken.count();
    if (fs::exists(folder / "report.html", ignored)) result.page = next.folder + "/report.html";
    return result;
  }

 private:
  ProcessResult run_program(std::vector<std::string> words, double time_limit_s) const {
    words.insert(words.begin(), options_.program.string());
    return run_process({words, {}, {}, time_limit_s, [] { return interrupt_signal() != 0; }});
  }

  // Into the cache, ahead of the run, so that compiling does not count against its time-out. If
  // the build fails, the run will say why, as its own failure.
  void build_design(const fs::path& design, const std::string& sensor) {
    std::call_once(built_.at({design, sensor}), [&] {
      run_program({"build", "--sensor", sensor, "--rtl=" + design.string()},
                  std::max(options_.timeout_s, kMinSecondsToBuild));
    });
  }

  static CaseResult judge(const ProcessResult& ended, const std::optional<CaseResult>& report,
                          double timeout_s) {
    if (!ended.timed_out && ended.status == 0 && report && report->outcome == Outcome::passed)
      return *report;
    const std::string_view complaint = trim(ended.err);
    CaseResult result = report.value_or(CaseResult());
    result.outcome = Outcome::error;
    if (ended.timed_out) {
      result.message = fmt::format("timed out after {:g} s", timeout_s);
    } else if (ended.status != 0 && interrupt_signal() != 0) {
      result.message = "interrupted";
    } else if (ended.signal != 0) {
      result.message =
          fmt::format("crashed with signal {} ({})", ended.signal,
                      sigdescr_np(ended.signal) != nullptr ? sigdescr_np(ended.signal) : "unknown");
    } else if (ended.status == 1 && report) {
      result.outcome = Outcome::failed;
    } else if (ended.status > 1 && !complaint.empty()) {
      result.message = shortened_output(std::string(complaint.substr(0, complaint.find('\n'))));
    } else {
      result.message = fmt::format("ended with status {} and no report", ended.status);
    }
    result.output = shortened_output(ended.err + ended.out);
    return result;
  }

  const RegressOptions& options_;
  std::map<std::pair<fs::path, std::string>, std::once_flag> built_;
};

}  // namespace

std::vector<CaseResult> run_cases(const std::vector<Case>& cases, const RegressOptions& options) {
  CaseRunner runner(cases, options);
  std::vector<CaseResult> results(cases.size());
  std::atomic<std::size_t> taken{0};
  std::mutex reporting;
  const auto work = [&] {
    for (std::size_t i = 0; (i = taken++) < cases.size();) {
      try {
        results[i] = runner.run(cases[i]);
      } catch (const std::exception& error) {
        results[i] = {as_utf8(cases[i].name), Outcome::error,
                      std::string("could not be run: ") + error.what()};
      }
      const std::lock_guard lock(reporting);
      if (options.on_result) options.on_result(results[i]);
    }
  };
  std::vector<std::thread> workers(std::min(cases.size(), static_cast<std::size_t>(options.jobs)));
  for (std::thread& worker : workers) worker = std::thread(work);
  for (std::thread& worker : workers) worker.join();
  return results;
}

}  // namespace vsensor

#include "testbenches/tests/verdicts/bench_run.h"

#include "testbenches/simulation/simulation.h"

namespace vsensor::testing {
namespace {

class Watcher : public FrameMeter {
 public:
  explicit Watcher(WatchedRun& run) : run_(run) {
    on_start = [](Time) { return true; };
    on_end = [&run](MeasuredFrame& frame) { run.frames.push_back(frame); };
  }
  void observe(const Span& span) override {
    run_.spans.push_back(span);
    FrameMeter::observe(span);
  }

 private:
  WatchedRun& run_;
};

}  // namespace

std::filesystem::path fixture(const std::string& name) {
  return source_path("testbenches/tests/verdicts") / name;
}

std::filesystem::path reference_design(const std::string& name) {
  return source_path("rtl_cosim/rtl") / (name + ".yaml");
}

DesignFile limited(const std::filesystem::path& path, const std::string& limits) {
  DesignFile file = read_design_file(path);
  file.limits = Yaml::parse(limits, "limits.yaml");
  return file;
}

WatchedRun watch(const ScenarioRequest& request) {
  WatchedRun run;
  Watcher watcher(run);
  Scenario scenario = load_scenario(request);
  scenario.steps.insert(scenario.steps.begin(),
                        {0, 0, [&](Camera& camera) { camera.sensor().add_observer(watcher); }});
  run.result = run_scenario(scenario);
  return run;
}

::testing::AssertionResult contains(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "no '" << part << "' in: " << text;
}

}  // namespace vsensor::testing

#include "testbenches/stress/script.h"

#include <fmt/core.h>

#include "testbenches/bench/bench.h"
#include "testbenches/run/report.h"

namespace vsensor {
namespace {

std::string exact_duration(Time time) {
  return time % kMicrosecond == 0 ? fmt::format("{}us", time / kMicrosecond)
                                  : fmt::format("{}ps", time);
}

class StepWriter {
 public:
  StepWriter(const Part& part, std::string& text) : part_(part), text_(text) {}

  void operator()(StressScript::StartUp /*step*/) { add("start_up:"); }
  void operator()(StressScript::Read step) { add(fmt::format("read: {}", step.address)); }
  void operator()(const WriteList& writes) {
    for (const RegisterWrite& write : writes) {
      const Register* known = part_.registers.find(write.address);
      add(fmt::format("write: [0x{:0{}X}, 0x{:04X}]{}", write.address, 2 * part_.address_bytes,
                      write.value, known != nullptr ? fmt::format("  # {}", known->name) : ""));
      (*this)(StressScript::Wait{write.delay_after});
    }
  }
  void operator()(StressScript::Wait step) {
    if (step.time > 0) add("wait: " + exact_duration(step.time));
  }
  void operator()(StressScript::WaitClocks step) {
    add(fmt::format("wait: {{clocks: {}}}", step.clocks));
  }
  void operator()(StressScript::WaitFrames step) {
    if (step.frames > 0) add(fmt::format("wait: {{frames: {}}}", step.frames));
  }
  void operator()(StressScript::Capture step) { add(fmt::format("capture: {}", step.frames)); }
  void operator()(StressScript::DesignReset step) {
    add(step.active ? "design_reset: on" : "design_reset: off");
  }
  void operator()(const ReadyPattern& ready) {
    add(ready.stall == 0 ? fmt::format("ready: {}", ready.share)
                         : fmt::format("ready: {{stall: {}, every: {}}}",
                                       exact_duration(ready.stall), exact_duration(ready.period)));
  }

 private:
  void add(const std::string& step) { text_ += "  - " + step + "\n"; }

  const Part& part_;
  std::string& text_;
};

class PinMonitor : public FrameMeter {
 public:
  explicit PinMonitor(ScriptResult& seen) : seen_(seen) {
    on_end = [&seen](MeasuredFrame& frame) { seen.frames.push_back(frame); };
  }
  void observe(const Span& span) override {
    if (span.frame_valid) seen_.last_span = span;
    FrameMeter::observe(span);
  }

 private:
  ScriptResult& seen_;
};

ScriptResult run_request(const StressScript& script, ScenarioRequest request,
                         const Design* design) {
  request.text = scenario_text(script, "");
  Scenario scenario = load_scenario(request);
  ScriptResult seen;
  PinMonitor monitor(seen);
  scenario.steps.push_front({0, [&](Bench& bench) { bench.sensor().add_observer(monitor); }});
  RunOptions options;
  options.pixels = false;
  options.design = design;
  options.quiet_design = true;
  seen.result = run_scenario(scenario, options);
  return seen;
}

}  // namespace

ScriptResult run_script(const StressScript& script, const Design& design) {
  ScenarioRequest request;
  request.design = std::make_shared<DesignFile>(design.file());
  return run_request(script, request, &design);
}

ScriptResult run_script(const StressScript& script, Frequency extclk) {
  ScenarioRequest request;
  request.extclk = extclk;
  return run_request(script, request, nullptr);
}

std::string scenario_text(const StressScript& script, const std::string& design_file) {
  std::string text = fmt::format(
      "# {}\nsensor: {}\n{}seed: {}\n{}scene: {{chart: {}}}\nsteps:\n", script.title,
      script.part->name, design_file.empty() ? "" : "rtl: " + json_string(design_file) + "\n",
      script.seed, script.strict ? "strict: true\n" : "", chart_name(script.chart));
  StepWriter writer(*script.part, text);
  for (const StressScript::Step& step : script.steps) std::visit(writer, step);
  return text;
}

}  // namespace vsensor

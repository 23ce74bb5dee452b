#include "testbenches/stress/script.h"

#include <fmt/core.h>

#include "testbenches/run/json.h"
#include "testbenches/simulation/simulation.h"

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
    if (span.in_frame()) seen_.last_span = span;
    FrameMeter::observe(span);
  }

 private:
  ScriptResult& seen_;
};

struct StepPlayer {
  void operator()(StressScript::StartUp /*step*/) { camera.i2c().start_up(); }
  void operator()(StressScript::Read step) {
    camera.i2c().list_read(step.address, camera.i2c().read(step.address));
  }
  void operator()(const WriteList& writes) { camera.i2c().write(writes); }
  void operator()(StressScript::Wait step) { camera.wait(step.time); }
  void operator()(StressScript::WaitClocks step) { camera.wait_clocks(step.clocks); }
  void operator()(StressScript::WaitFrames step) {
    simulation.wait_frames({step.frames}, {&camera});
  }
  void operator()(StressScript::Capture step) {
    simulation.wait_frames({step.frames, true}, {&camera});
  }
  void operator()(StressScript::DesignReset step) { simulation.dut()->set_reset(step.active); }
  void operator()(const ReadyPattern& ready) { simulation.dut()->set_ready(camera, ready); }

  Simulation& simulation;
  Camera& camera = *simulation.cameras().front();
};

ScriptResult simulate_script(const StressScript& script, Frequency extclk, const Design* design) {
  const auto set_scene = [&](Imager& imager, Time time) {
    imager.set_scene(Scene::chart(chart_name(script.chart)), time);
  };
  SimulationSettings settings{{{"", script.part, {extclk, script.seed}, 0, {set_scene}}}};
  settings.strict = script.strict;
  settings.pixels = false;
  settings.design = design;
  settings.quiet_design = true;
  SimulationObserver nobody;
  Simulation simulation(settings, nobody);

  ScriptResult seen;
  PinMonitor monitor(seen);
  StepPlayer player{simulation};
  seen.result = simulation.run([&] {
    player.camera.sensor().add_observer(monitor);
    for (const StressScript::Step& step : script.steps) std::visit(player, step);
  });
  return seen;
}

}  // namespace

ScriptResult run_script(const StressScript& script, const Design& design) {
  return simulate_script(script, script.part->default_extclk, &design);
}

ScriptResult run_script(const StressScript& script, Frequency extclk) {
  return simulate_script(script, extclk, nullptr);
}

std::string scenario_text(const StressScript& script, const std::string& design_file) {
  std::string text =
      fmt::format("# {}\nsensor: {}\nrtl: {}\nseed: {}\n{}scene: {{chart: {}}}\nsteps:\n",
                  script.title, script.part->name, json_text(design_file), script.seed,
                  script.strict ? "strict: true\n" : "", chart_name(script.chart));
  StepWriter writer(*script.part, text);
  for (const StressScript::Step& step : script.steps) std::visit(writer, step);
  return text;
}

}  // namespace vsensor

#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "models/core/part.h"
#include "pixelpipe/scene/charts.h"
#include "rtl_cosim/build/design.h"
#include "rtl_cosim/design/ready_pattern.h"
#include "testbenches/simulation/observer.h"

namespace vsensor {

// A step as it is simulated, and as it stands in a scenario's `steps`.
struct ScriptStep {
  static ScriptStep start_up();
  static ScriptStep read(std::uint16_t address);
  // A `write` and a `wait` for each entry.
  static ScriptStep write(const Part& part, const WriteList& writes);
  static ScriptStep wait(Time time);
  // In whole microseconds.
  static ScriptStep wait_at_least(Time time);
  static ScriptStep wait_clocks(std::int64_t clocks);
  static ScriptStep wait_frames(int frames);
  static ScriptStep capture(int frames);
  static ScriptStep design_reset(bool active);
  static ScriptStep scene(Chart chart, std::uint64_t seed);
  static ScriptStep ready(const ReadyPattern& pattern);

  std::string text;
  std::function<void(Camera&)> action;
};

// One simulation from power-up: all that stress asks of the simulator.
struct StressScript {
  const Part* part = nullptr;
  std::vector<std::string> options;  // As Part::parse_options() takes them.
  std::vector<ScriptStep> steps;
  std::string title;
  Chart chart = Chart::codes;
  std::uint64_t seed = 1;
  bool strict = false;
  bool check_translation = false;  // As SimulationSettings.
  std::size_t shared_steps = 0;    // How many of the first steps other scripts have too.
};

struct ScriptResult {
  RunResult result;
  std::vector<MeasuredFrame> frames;  // All on the pins, captured or not, without their pixels.
  Span last_span;                     // Of those with FV high.
  Time shared_until = 0;              // When the shared steps ended.
};

// A script's simulation, which can stop between two steps. Members throw InputError.
class ScriptPlayer final : private SimulationObserver, private FrameMeter {
 public:
  // With the design, or with the sensor alone on this clock. Both go through the power-up.
  ScriptPlayer(const StressScript& script, const Design& design);
  ScriptPlayer(const StressScript& script, Frequency extclk, const Design* design = nullptr);
  ~ScriptPlayer() override;
  ScriptPlayer(const ScriptPlayer&) = delete;
  ScriptPlayer& operator=(const ScriptPlayer&) = delete;

  // Whether all that has been simulated is what this script's shared steps begin with.
  bool can_go_on_with(const StressScript& script) const;
  void play_shared_steps(const StressScript& script);
  ScriptResult finish(const StressScript& script);

 private:
  void reached(Simulation& simulation) override;
  void observe(const Span& span) override;
  void attempt(const std::function<void()>& steps);
  void play_steps(const StressScript& script, std::size_t end);

  StressScript played_;
  ScriptResult seen_;
  std::unique_ptr<Simulation> simulation_;
  bool ended_ = false;  // Early, as the design stopped or a wait failed.
};

// A whole ScriptPlayer's run, in this process.
ScriptResult run_script(const StressScript& script, const Design& design);
ScriptResult run_script(const StressScript& script, Frequency extclk);

// A scenario file that repeats run_script() exactly.
std::string scenario_text(const StressScript& script, const std::string& design_file,
                          bool design_has_size = false);

}  // namespace vsensor

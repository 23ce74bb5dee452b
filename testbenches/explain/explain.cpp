#include "testbenches/explain/explain.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "testbenches/run/run.h"
#include "testbenches/simulation/simulation.h"

namespace vsensor {
namespace {

// An exposure shows two frames after its write, and a period needs the frame before.
constexpr int kFramesToSettle = 3;
// The name that the steps added here go by, so that they can be told from the user's.
constexpr const char* kOwnSteps = "explain";

// What is done to a part that gives no frame by itself.
struct Stimulus {
  WriteList writes;
  std::optional<int> trigger;  // The pin to pulse after them.
  std::vector<std::string> actions;
};

RunResult run_with(Scenario scenario, const Stimulus& stimulus) {
  scenario.settings.wait_limit = 86'400 * kSecond;
  const auto own_steps = [&stimulus](Camera& camera) {
    camera.simulation().set_origin({kOwnSteps});
    camera.i2c().write(stimulus.writes);
    if (stimulus.trigger) {
      const bool rest = camera.part().inputs[*stimulus.trigger].rest;
      // A frame that began before the trigger mode may have to finish.
      camera.wait(kSecond);
      camera.set_pin(*stimulus.trigger, !rest);
      camera.wait(20 * kMicrosecond);
      camera.set_pin(*stimulus.trigger, rest);
    }
    camera.simulation().wait_frames({stimulus.trigger ? 1 : kFramesToSettle, true}, {&camera});
  };
  scenario.steps.push_back({0, 0, own_steps});
  RunOptions options;
  options.pixels = false;
  return run_scenario(scenario, options);
}

Stimulus switch_on(const RunResult& idle) {
  Stimulus stimulus;
  for (const RegisterRead& state : idle.registers) {
    const Register& known = *idle.part->registers.find(state.address);
    std::uint16_t word = state.value;
    for (const auto& [bits, value] : idle.part->output_switches) {
      if (bits.address != state.address) continue;
      word = static_cast<std::uint16_t>((word & ~bits.mask()) | bits.with(value));
    }
    if (word == state.value) continue;
    word &= known.writable;
    stimulus.writes.push_back({state.address, word});
    stimulus.actions.push_back(fmt::format("writing 0x{:04X} to {}", word, known.label()));
  }
  return stimulus;
}

Stimulus with_trigger(Stimulus stimulus, const Part& part) {
  stimulus.trigger = part.find_input(InputRole::trigger);
  if (stimulus.trigger)
    stimulus.actions.push_back("a pulse of 20 us on " +
                               to_upper(part.inputs[*stimulus.trigger].name));
  return stimulus;
}

// Without complaints about the steps added here.
std::vector<Diagnostic> users_diagnostics(const RunResult& result) {
  std::vector<Diagnostic> kept;
  for (Diagnostic diagnostic : result.diagnostics) {
    const bool own = diagnostic.origin.file == kOwnSteps;
    if (own && (diagnostic.id == "wait-failed" || starts_with(diagnostic.id, "trigger-"))) continue;
    if (own) diagnostic.origin = {};
    kept.push_back(std::move(diagnostic));
  }
  return kept;
}

void try_stimuli(const Scenario& scenario, const RunResult& idle, Explanation& explanation) {
  const Stimulus on = switch_on(idle);
  for (const Stimulus& stimulus :
       {with_trigger({}, *idle.part), on, with_trigger(on, *idle.part)}) {
    if (stimulus.actions.empty()) continue;
    const RunResult started = run_with(scenario, stimulus);
    if (started.frames.empty()) continue;
    explanation.frame = started.frames.back();
    if (stimulus.trigger) explanation.frame->measured.period_clocks.reset();
    explanation.diagnostics = users_diagnostics(started);
    explanation.started_by = join(stimulus.actions, " and ");
    explanation.switched_off = !stimulus.writes.empty();
    return;
  }
}

}  // namespace

Explanation explain(ScenarioRequest request) {
  request.frames = 0;
  const Scenario scenario = load_scenario(request);
  const RunResult plain = run_with(scenario, {});
  Explanation explanation{plain.part, plain.extclk};
  explanation.diagnostics = users_diagnostics(plain);
  if (plain.frames.size() == kFramesToSettle) {
    explanation.frame = plain.frames.back();
  } else if (plain.why_no_frame) {
    explanation.why_no_frame = plain.why_no_frame;
    try_stimuli(scenario, plain, explanation);
  } else {
    explanation.why_no_frame = plain.failures.at(0).message;
  }
  const Severity failing = request.strict ? Severity::warning : Severity::error;
  explanation.passed =
      explanation.frame && !explanation.switched_off &&
      std::none_of(explanation.diagnostics.begin(), explanation.diagnostics.end(),
                   [&](const Diagnostic& diagnostic) { return diagnostic.severity >= failing; });
  return explanation;
}

}  // namespace vsensor

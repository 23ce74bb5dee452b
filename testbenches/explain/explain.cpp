#include "testbenches/explain/explain.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "testbenches/run/run.h"

namespace vsensor {
namespace {

// An exposure shows two frames after its write, and a period needs the frame before.
constexpr std::size_t kFramesToSettle = 3;
// The name that the steps added here go by, so that they can be told from the user's.
constexpr const char* kOwnSteps = "explain";

// What is done to a part that gives no frame by itself.
struct Nudge {
  std::string steps;
  std::vector<std::string> actions;
  bool writes = false;
  bool triggers = false;
};

RunResult run_with_nudge(ScenarioRequest request, const Nudge& nudge) {
  request.file = kOwnSteps;
  request.frames = 0;
  request.text = fmt::format("{{wait_limit: 86400s, steps: [{}{}{{capture: {}}}]}}",
                             request.init.empty() ? "{start_up: }, " : "", nudge.steps,
                             nudge.triggers ? 1 : kFramesToSettle);
  RunOptions options;
  options.pixels = false;
  return run_scenario(load_scenario(request), options);
}

Nudge switch_on(const RunResult& idle) {
  Nudge nudge;
  for (const RegisterRead& state : idle.registers) {
    const Register& known = *idle.part->registers.find(state.address);
    std::uint16_t word = state.value;
    for (const auto& [bits, value] : idle.part->output_switches) {
      if (bits.address != state.address) continue;
      word = static_cast<std::uint16_t>((word & ~bits.mask()) | bits.with(value));
    }
    if (word == state.value) continue;
    nudge.steps += fmt::format("{{write: [{}, {}]}}, ", state.address, word & known.writable);
    nudge.actions.push_back(
        fmt::format("writing 0x{:04X} to {}", word & known.writable, known.label()));
    nudge.writes = true;
  }
  return nudge;
}

Nudge with_trigger(Nudge nudge, const Part& part) {
  if (const auto trigger = part.find_input(InputRole::trigger)) {
    const InputPin& pin = part.inputs[*trigger];
    // The first wait lets a frame that began before the trigger mode finish.
    nudge.steps += fmt::format(
        "{{wait: 1s}}, {{pin: {{{0}: {1:d}}}}}, {{wait: 20us}}, {{pin: {{{0}: {2:d}}}}}, ",
        pin.name, !pin.rest, pin.rest);
    nudge.actions.push_back("a pulse of 20 us on " + to_upper(pin.name));
    nudge.triggers = true;
  }
  return nudge;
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

void try_nudges(const ScenarioRequest& request, const RunResult& idle, Explanation& explanation) {
  const Nudge on = switch_on(idle);
  for (const Nudge& nudge : {with_trigger({}, *idle.part), on, with_trigger(on, *idle.part)}) {
    if (nudge.actions.empty()) continue;
    const RunResult nudged = run_with_nudge(request, nudge);
    if (nudged.frames.empty()) continue;
    explanation.frame = nudged.frames.back();
    if (nudge.triggers) explanation.frame->measured.period_clocks.reset();
    explanation.diagnostics = users_diagnostics(nudged);
    explanation.nudge = join(nudge.actions, " and ");
    explanation.switched_off = nudge.writes;
    return;
  }
}

}  // namespace

Explanation explain(const ScenarioRequest& request) {
  const RunResult plain = run_with_nudge(request, {});
  Explanation explanation{plain.part, plain.extclk};
  explanation.diagnostics = users_diagnostics(plain);
  if (plain.frames.size() == kFramesToSettle) {
    explanation.frame = plain.frames.back();
  } else if (plain.why_no_frame) {
    explanation.why_no_frame = plain.why_no_frame;
    try_nudges(request, plain, explanation);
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

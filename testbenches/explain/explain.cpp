#include "testbenches/explain/explain.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "testbenches/run/run.h"

namespace vsensor {
namespace {

// An exposure shows two frames after its write, and a period needs the frame before.
constexpr int kFramesToSettle = 3;
// The name that the steps added here go by, so that their failures can be told from the user's.
constexpr const char* kOwnSteps = "explain";

// Fields whose value alone keeps a part from streaming.
struct StreamSwitch {
  std::string_view field;
  int running;
};
constexpr StreamSwitch kStreamSwitches[] = {{"stream", 1}, {"chip_enable", 1}, {"standby", 0}};

struct Nudge {
  std::string steps;
  std::string description;
};

RunResult run_with_steps(ScenarioRequest request, const std::string& steps) {
  request.file = kOwnSteps;
  request.text = "steps: [" + steps + "]";
  RunOptions options;
  options.pixels = false;
  return run_scenario(load_scenario(request), options);
}

std::optional<Nudge> switch_on(const RunResult& idle) {
  Nudge nudge;
  std::vector<std::string> changes;
  for (const RegisterRead& state : idle.registers) {
    const Register* known = idle.part->registers.find(state.address);
    std::uint16_t word = state.value;
    for (const Field& field : known->fields) {
      for (const StreamSwitch& candidate : kStreamSwitches) {
        if (field.name != candidate.field || field.bits.of(word) == candidate.running) continue;
        word = static_cast<std::uint16_t>((word & ~field.bits.mask()) |
                                          field.bits.with(candidate.running));
      }
    }
    if (word == state.value) continue;
    nudge.steps += fmt::format("{{write: [{}, {}]}}, ", state.address, word);
    changes.push_back(fmt::format("{} = 0x{:04X}", known->label(), word));
  }
  if (changes.empty()) return std::nullopt;
  nudge.steps += fmt::format("{{capture: {}}}", kFramesToSettle);
  nudge.description = "writing " + join(changes, " and ");
  return nudge;
}

std::optional<Nudge> pulse_trigger(const Part& part) {
  const auto pin = std::find_if(part.inputs.begin(), part.inputs.end(),
                                [](const InputPin& input) { return input.name == "trigger"; });
  if (pin == part.inputs.end()) return std::nullopt;
  // The wait lets a frame that began before the trigger mode finish.
  return Nudge{fmt::format("{{wait: 1s}}, {{pin: {{trigger: {}}}}}, {{wait: 20us}}, {{pin: "
                           "{{trigger: {}}}}}, {{capture: 1}}",
                           pin->rest ? 0 : 1, pin->rest ? 1 : 0),
               "a pulse on TRIGGER"};
}

void take_findings(const RunResult& result, Explanation& explanation) {
  explanation.diagnostics = result.diagnostics;
  explanation.failures.clear();
  std::copy_if(result.failures.begin(), result.failures.end(),
               std::back_inserter(explanation.failures),
               [](const Failure& failure) { return failure.where.file != kOwnSteps; });
}

}  // namespace

Explanation explain(ScenarioRequest request) {
  request.frames = 0;
  const RunResult plain = run_with_steps(request, fmt::format("{{capture: {}}}", kFramesToSettle));
  Explanation explanation{plain.part, plain.extclk};
  take_findings(plain, explanation);
  if (plain.frames.size() == kFramesToSettle) {
    explanation.frame = plain.frames.back();
    return explanation;
  }
  explanation.why_no_frame =
      plain.why_no_frame.value_or(plain.failures.empty() ? "" : plain.failures.back().message);
  for (const bool by_trigger : {true, false}) {
    const auto nudge = by_trigger ? pulse_trigger(*plain.part) : switch_on(plain);
    if (!nudge) continue;
    const RunResult nudged = run_with_steps(request, nudge->steps);
    if (nudged.frames.empty()) continue;
    take_findings(nudged, explanation);
    explanation.frame = nudged.frames.back();
    explanation.nudge = nudge->description;
    explanation.waits_for_trigger = by_trigger;
    if (by_trigger) explanation.frame->measured.period_clocks.reset();
    break;
  }
  return explanation;
}

}  // namespace vsensor

// What may start a design that puts out nothing.

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "testbenches/check/changes.h"
#include "testbenches/check/start_search.h"

namespace vsensor {
namespace {

constexpr std::size_t kMostInputsTried = 8;

bool is_given(const ChangeContext& context, const std::string& key) {
  return std::count(context.given_ties.begin(), context.given_ties.end(), key) != 0;
}

Change invert_pin(const std::string& pin, const std::string& signal) {
  return {
      "with " + pin + " inverted", [=](DesignDraft& draft) {
        const std::string port = draft.pins.value(pin);
        draft.pins.set(
            {pin, yaml_inverse(port), "it works only with this polarity", true,
             fmt::format("the design takes {} to be active {}, but the sensor's is the opposite",
                         signal, starts_with(port, "{") ? "high" : "low")});
      }};
}

Change flip_tie(const std::string& key, bool level) {
  return {fmt::format("with {} {}", unquoted(key), level ? "high" : "low"),
          [=](DesignDraft& draft) {
            draft.ties.set({key, level ? "1" : "0", "no pixel comes out otherwise", true});
          }};
}

// Long enough for a button's debouncer, if the design has a counter for one.
Change pulse(const std::string& key, bool level, const std::string& length) {
  return {fmt::format("with a pulse on {}", unquoted(key)), [=](DesignDraft& draft) {
            const char* reason = "no pixel comes out without this pulse";
            draft.start.push_back({"port", fmt::format("{{{}: {:d}}}", key, level), reason, true});
            draft.start.push_back({"wait", length, reason, true});
            draft.start.push_back({"port", fmt::format("{{{}: {:d}}}", key, !level), reason, true});
          }};
}

// A design may wait for the end of a start pulse that was guessed to be a level.
Change end_start_levels() {
  return {"with its start inputs pulsed", [](DesignDraft& draft) {
            GuessedSection steps;
            for (const GuessedLine& line : draft.start) {
              steps.push_back(line);
              if (line.key != "port") continue;
              std::string back = line.value;
              back[back.size() - 2] ^= 1;
              steps.push_back({"wait", "10us", "it acts on a pulse", true});
              steps.push_back({"port", back, "it acts on a pulse", true});
            }
            draft.start = steps;
          }};
}

Change write_register(const std::string& step, int address) {
  return {fmt::format("with 1 written to 0x{:02X}", address), [=](DesignDraft& draft) {
            draft.start.set({step, fmt::format("[0x{:02X}, 1]", address),
                             "no pixel comes out without it", true});
          }};
}

Change flip_reset(const GuessedLine& reset) {
  const std::string level = reset.value == "low" ? "high" : "low";
  return {fmt::format("with {} active {}", unquoted(reset.key), level), [=](DesignDraft& draft) {
            draft.resets.set(
                {reset.key, level, "it works only with this polarity", true,
                 fmt::format("{} is active {}, against its name", unquoted(reset.key), level)});
          }};
}

Change invert_output_frame_valid() {
  return {"with the output's frame_valid inverted", [](DesignDraft& draft) {
            draft.output.set({"frame_valid", yaml_inverse(draft.output.value("frame_valid")),
                              "it is low during a frame", true});
          }};
}

}  // namespace

std::string unquoted(const std::string& key) {
  return starts_with(key, "\"") ? key.substr(1, key.size() - 2) : key;
}

Change both(const Change& first, const Change& second) {
  return {first.what + " and " + second.what, [=](DesignDraft& draft) {
            first.apply(draft);
            second.apply(draft);
          }};
}

std::vector<OutputChoice::Gate> open_gates(const ChangeContext& context, const DesignDraft& draft) {
  std::vector<OutputChoice::Gate> gates;
  for (const OutputChoice::Gate& gate : context.output.gates) {
    if (draft.ties.find(gate.key) != nullptr && !is_given(context, gate.key)) gates.push_back(gate);
  }
  return gates;
}

std::vector<Change> frame_valid_inversions(const ChangeContext& context, const DesignDraft& draft) {
  const GuessedLine* output = draft.output.find("frame_valid");
  const bool output_is_open = output != nullptr && !output->tried;
  std::vector<Change> changes;
  if (context.guess.frame_valid_is_vsync && !draft.pins.find("frame_valid")->tried) {
    const Change input = invert_pin("frame_valid", "FRAME_VALID");
    if (output_is_open) changes.push_back(both(input, invert_output_frame_valid()));
    changes.push_back(input);
  }
  if (output_is_open) changes.push_back(invert_output_frame_valid());
  return changes;
}

Change invert_line_valid() { return invert_pin("line_valid", "LINE_VALID"); }

std::vector<Change> wake_ups(const ChangeContext& context, const Trial& trial) {
  const DesignDraft& draft = trial.draft;
  // It has started, as it uses the bus, and many controllers pay no heed to an acknowledge.
  if (trial.unanswered_address) return frame_valid_inversions(context, draft);
  // It has not even started the sensor, and waits for a command that no trial can find.
  if (trial.width == 0 && !draft.register_port.empty() && !has_register_bus(draft)) return {};
  std::vector<Change> inputs;
  std::vector<Change> pulses;
  if (draft.start.find("port") != nullptr) inputs.push_back(end_start_levels());
  for (int address = 0;
       address < 16 && !draft.axi_lite.empty() && draft.start.find("axi_write") == nullptr;
       address += 4) {
    inputs.push_back(write_register("axi_write", address));
  }
  if (draft.register_port.find("address") != nullptr &&
      draft.start.find("register_write") == nullptr)
    inputs.push_back(write_register("register_write", 0));
  for (const OutputChoice::Gate& gate : open_gates(context, draft)) {
    if (gate.width != 1 || pulses.size() == kMostInputsTried) continue;
    const bool level = draft.ties.value(gate.key) == "0";
    inputs.push_back(flip_tie(gate.key, level));
    pulses.push_back(pulse(gate.key, level, trial.steers ? "50ms" : "10us"));
  }

  // Each of these takes a build, and the inputs take none.
  const std::vector<Change> polarities = frame_valid_inversions(context, draft);
  std::vector<Change> changes = polarities;
  changes.insert(changes.end(), inputs.begin(), inputs.end());
  for (const Change& input : inputs) {
    if (!polarities.empty()) changes.push_back(both(polarities.front(), input));
  }
  changes.insert(changes.end(), pulses.begin(), pulses.end());
  for (const GuessedLine& reset : draft.resets) {
    if (reset.reason == "by its name") changes.push_back(flip_reset(reset));
  }
  if (context.guess.line_valid_is_hsync) changes.push_back(invert_line_valid());
  return changes;
}

std::string why_asleep(const ChangeContext& context, const DesignDraft& draft) {
  std::vector<std::string> ties;
  for (const OutputChoice::Gate& gate : open_gates(context, draft)) {
    const std::string value = draft.ties.value(gate.key);
    ties.push_back(fmt::format("{} is tied {}", unquoted(gate.key),
                               gate.width > 1 ? "to " + value
                               : value == "0" ? "low"
                                              : "high"));
  }
  if (!draft.axi_lite.empty()) ties.emplace_back("its AXI4-Lite registers are not written");
  if (!draft.register_port.empty()) ties.emplace_back("its registers are not written");
  if (ties.empty()) return "";
  const GuessedSection& output = draft.output;
  const std::string valid = output.value("valid") + output.value("write");
  return fmt::format("{}, and {} {}; give what the design needs under `tie` or `start`",
                     join(ties, ", "), ties.size() == 1 ? "that gates" : "those gate",
                     valid.empty() ? "its output" : unquoted(valid));
}

}  // namespace vsensor

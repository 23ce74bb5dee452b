// Finds a start sequence a step at a time: it keeps the step that brings most out of the design.

#include "testbenches/check/start_search.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/text.h"
#include "rtl_cosim/build/wiring.h"
#include "testbenches/check/start_probe.h"

namespace vsensor {
namespace {

constexpr int kMostProbes = 800;
constexpr std::size_t kMostProbedInputs = 12;
constexpr std::uint64_t kProbedRegisters = 16;
constexpr char kStartDoubt[] = "the design is checked only ";
constexpr char kImprovedDoubt[] = ", and with less its frames are wrong or missing";

struct StartStep {
  enum class Kind { level, pulse, write };

  Kind kind = Kind::level;
  std::string key;          // The input, or the design file's word for a write.
  std::uint64_t value = 0;  // The input's active level, or what is written.
  std::uint64_t address = 0;

  std::string setting(bool active) const {
    return fmt::format("{{{}: {:d}}}", key, (value != 0) == active);
  }

  GuessedSection lines(const std::string& reason = "") const {
    const auto line = [&](const std::string& word, const std::string& text) {
      return GuessedLine{word, text, reason, true};
    };
    if (kind == Kind::write) return {line(key, fmt::format("[0x{:02X}, 0x{:X}]", address, value))};
    if (kind == Kind::level) return {line("port", setting(true))};
    return {line("port", setting(true)), line("wait", "10us"), line("port", setting(false))};
  }

  std::string words() const {
    if (kind == Kind::write) return fmt::format("0x{:X} written to 0x{:02X}", value, address);
    if (kind == Kind::pulse) return "a pulse on " + unquoted(key);
    return unquoted(key) + (value != 0 ? " high" : " low");
  }
};

struct StartPlan {
  std::vector<StartStep> steps;
  std::optional<StartStep> arm;

  // What is added comes first, as the step that set the design going is likely the last.
  StartPlan with(const StartStep& step) const {
    StartPlan plan = without(step);
    plan.steps.insert(plan.steps.begin(), step);
    return plan;
  }

  StartPlan armed_by(const StartStep& step) const { return {without(step).steps, step}; }

  // Without what else it does to that step's input, or without the same write.
  StartPlan without(const StartStep& step) const {
    const auto same = [&](const StartStep& other) {
      return other.key == step.key && other.address == step.address &&
             (step.kind != StartStep::Kind::write || other.value == step.value);
    };
    StartPlan plan = *this;
    plan.steps.erase(std::remove_if(plan.steps.begin(), plan.steps.end(), same), plan.steps.end());
    return plan;
  }

  bool writes() const {
    const auto is_write = [](const StartStep& step) { return step.kind == StartStep::Kind::write; };
    return std::any_of(steps.begin(), steps.end(), is_write) || (arm && is_write(*arm));
  }

  // Levels hold from the outset, as ties do.
  std::vector<StartStep> in_order() const {
    std::vector<StartStep> ordered = steps;
    std::stable_partition(ordered.begin(), ordered.end(), [](const StartStep& step) {
      return step.kind == StartStep::Kind::level;
    });
    return ordered;
  }

  std::string words() const {
    std::vector<std::string> all = strings_of(in_order(), &StartStep::words);
    if (arm) all.push_back(arm->words() + " for each frame");
    return join(all, ", ");
  }
};

bool is_better(const StartProbe::Yield& now, const StartProbe::Yield& before) {
  // Another frame may add a few values by chance.
  const auto rank = [](const StartProbe::Yield& yield) {
    const int variety = yield.nearly_all_codes ? 2 : yield.codes > 1 ? 1 : 0;
    return std::tuple(yield.frames > 0, variety, std::min(yield.whole_frames, 2),
                      yield.whole_frames == 0 && yield.frames > 1);
  };
  return rank(now) > rank(before);
}

class StartSearch {
 public:
  StartSearch(const ChangeContext& context, const DesignDraft& draft, const TrialOptions& options)
      : probe_(context, draft, options) {
    for (const GuessedLine& line : draft.start) {
      // As the guesser writes it: {name: 1}.
      if (line.key != "port") continue;
      const std::string& text = line.value;
      best_.steps.push_back({StartStep::Kind::level, text.substr(1, text.size() - 5),
                             ends_with(text, "1}") ? 1U : 0U});
    }
    inputs_ = best_.steps;
    for (const auto& [key, width] : open_gates(context, draft)) {
      if (width > 1 || inputs_.size() >= kMostProbedInputs) continue;
      inputs_.push_back({StartStep::Kind::level, key, draft.ties.value(key) == "0" ? 1U : 0U});
    }
    if (has_register_bus(draft)) note_bus();
    yield_ = measure(best_);
  }

  bool needs_nothing() const { return yield_.frames > 1; }

  std::optional<Change> find() {
    if (needs_nothing()) return std::nullopt;
    if (yield_.frames == 1) return try_all(rearmed()) ? std::optional(change(false)) : std::nullopt;
    // Such as an enable in one, and a start command in another.
    std::vector<StartStep> first_registers;
    for (const StartStep& write : writes({1})) {
      if (write.address < 4 || (write.address % 4 == 0 && write.address < 16))
        first_registers.push_back(write);
    }
    const std::uint64_t top_bit = std::uint64_t{1} << (data_bits_ - 1);
    if (!try_all(extended(best_, inputs())) && !try_all(extended(best_, writes({1}))) &&
        !try_all(extended(best_, writes({top_bit, 2, 3}))) && !try_all(pairs_of(inputs_)) &&
        !try_all(pairs_of(first_registers)) && !try_all(extended(best_, writes({4, 8, 16})))) {
      return std::nullopt;
    }
    bool improved = false;
    while (!is_perfect() && improve()) improved = true;
    return change(improved);
  }

 private:
  void note_bus() {
    const Wiring& wiring = probe_.design().wiring();
    int address_bits = wiring.axi_address_bits;
    data_bits_ = wiring.axi_data_bits;
    write_word_ = "axi_write";
    if (const auto& bus = probe_.design().file().register_port) {
      address_bits = wiring.ports.find_one(bus->address.value()).width;
      data_bits_ = wiring.ports.find_one(bus->data.value()).width;
      write_word_ = "register_write";
    }
    // An address may count words or bytes.
    const std::uint64_t end =
        std::min(std::uint64_t{1} << std::min(address_bits, 8), kProbedRegisters * 4);
    for (std::uint64_t address = 0; address < end; ++address) {
      if (address % 4 == 0 || (address < kProbedRegisters && wiring.axi_address_bits == 0))
        addresses_.push_back(address);
    }
  }

  bool is_perfect() const { return yield_.nearly_all_codes && yield_.whole_frames > 1; }

  StartProbe::Yield measure(const StartPlan& plan) {
    GuessedSection start;
    for (const StartStep& step : plan.in_order()) {
      for (const GuessedLine& line : step.lines()) start.push_back(line);
    }
    ++probes_;
    return probe_.run(start, plan.arm ? plan.arm->lines() : GuessedSection());
  }

  // Returns whether one of them is the best so far.
  bool try_all(const std::vector<StartPlan>& plans) {
    bool found = false;
    for (const StartPlan& plan : plans) {
      if (is_perfect() || probes_ == kMostProbes) break;
      const StartProbe::Yield yield = measure(plan);
      if (!is_better(yield, yield_)) continue;
      best_ = plan;
      yield_ = yield;
      found = true;
    }
    return found;
  }

  bool improve() {
    std::vector<StartStep> more = inputs();
    for (const StartStep& write : writes({0, 1})) more.push_back(write);
    if (!yield_.nearly_all_codes && try_all(other_values())) return true;
    if (try_all(extended(best_, more)) || try_all(rearmed())) return true;
    // A command may have to wait until an earlier one is done.
    if (best_.arm || best_.steps.back().kind != StartStep::Kind::write) return false;
    return try_all(extended(best_.armed_by(best_.steps.back()), more));
  }

  std::vector<StartStep> inputs() const {
    std::vector<StartStep> steps = inputs_;
    for (const StartStep& input : inputs_)
      steps.push_back({StartStep::Kind::pulse, input.key, input.value});
    return steps;
  }

  std::vector<StartStep> writes(const std::vector<std::uint64_t>& values) const {
    std::vector<StartStep> steps;
    for (const std::uint64_t value : values) {
      for (const std::uint64_t address : addresses_)
        steps.push_back({StartStep::Kind::write, write_word_, value, address});
    }
    return steps;
  }

  static std::vector<StartPlan> extended(const StartPlan& plan,
                                         const std::vector<StartStep>& steps) {
    std::vector<StartPlan> plans;
    plans.reserve(steps.size());
    for (const StartStep& step : steps) plans.push_back(plan.with(step));
    return plans;
  }

  // In either order, where that can matter.
  std::vector<StartPlan> pairs_of(const std::vector<StartStep>& steps) const {
    std::vector<StartPlan> plans;
    for (const StartStep& first : steps) {
      for (const StartStep& second : steps) {
        if (&first < &second || (&first > &second && first.kind == StartStep::Kind::write))
          plans.push_back(best_.with(second).with(first));
      }
    }
    return plans;
  }

  // With one more bit set in a write.
  std::vector<StartPlan> other_values() const {
    std::vector<StartPlan> plans;
    for (std::size_t i = 0; i < best_.steps.size(); ++i) {
      for (int bit = 0; bit < data_bits_ && best_.steps[i].kind == StartStep::Kind::write; ++bit) {
        if ((best_.steps[i].value >> bit & 1) != 0) continue;
        plans.emplace_back(best_).steps[i].value |= std::uint64_t{1} << bit;
      }
    }
    return plans;
  }

  // With a step of the plan done again for each frame.
  std::vector<StartPlan> rearmed() const {
    std::vector<StartPlan> plans;
    for (StartStep step : best_.arm ? std::vector<StartStep>() : best_.steps) {
      if (step.kind == StartStep::Kind::level) step.kind = StartStep::Kind::pulse;
      plans.push_back(best_.armed_by(step));
    }
    return plans;
  }

  // `chosen` says that pixels come out with fewer steps too, but not all of them.
  Change change(bool chosen) const {
    const std::string what = "with " + best_.words();
    const std::string doubt =
        chosen || best_.writes() || best_.arm
            ? kStartDoubt + what + "; that was found by trial" + (chosen ? kImprovedDoubt : "")
            : "";
    return {what, [plan = best_, doubt, chosen](DesignDraft& draft) {
              const char* reason =
                  chosen ? "most comes out with it" : "no pixel comes out otherwise";
              const GuessedSection named = std::exchange(draft.start, {});
              GuessedLine* last = nullptr;
              for (const StartStep& step : plan.in_order()) {
                const GuessedSection lines = step.lines(reason);
                const auto kept = std::find_if(named.begin(), named.end(), [&](const auto& line) {
                  return line.value == lines.front().value;
                });
                if (step.kind != StartStep::Kind::level) {
                  for (const GuessedLine& line : lines) last = &draft.start.emplace_back(line);
                } else if (kept != named.end()) {
                  last = &draft.start.emplace_back(*kept);
                } else {
                  draft.ties.set({step.key, std::to_string(step.value), reason, true});
                  last = &*std::find_if(draft.ties.begin(), draft.ties.end(),
                                        [&](const auto& tie) { return tie.key == step.key; });
                }
              }
              if (plan.arm) {
                draft.arm = plan.arm->lines("it takes one frame each time");
                last = &draft.arm.back();
              }
              last->doubt = doubt;
            }};
  }

  StartProbe probe_;
  std::vector<StartStep> inputs_;  // Each at the level that it does not rest at.
  std::string write_word_;
  std::vector<std::uint64_t> addresses_;
  int data_bits_ = 1;
  int probes_ = 0;
  StartPlan best_;
  StartProbe::Yield yield_;
};

}  // namespace

bool has_register_bus(const DesignDraft& draft) {
  return !draft.axi_lite.empty() || draft.register_port.find("address") != nullptr;
}

std::optional<Change> find_start(const ChangeContext& context, const DesignDraft& draft,
                                 const TrialOptions& options) {
  if (context.output.is_video() ||
      (open_gates(context, draft).empty() && draft.start.empty() && !has_register_bus(draft))) {
    return std::nullopt;
  }
  try {
    StartSearch search(context, draft, options);
    if (auto change = search.find()) return change;
    if (search.needs_nothing() || !context.guess.frame_valid_is_vsync) return std::nullopt;
    const Change inversion = frame_valid_inversions(context, draft).at(0);
    DesignDraft inverted = draft;
    inversion.apply(inverted);
    const std::optional<Change> change = StartSearch(context, inverted, options).find();
    return change ? std::optional(both(inversion, *change)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;  // A trial will say what is wrong with the draft.
  }
}

bool start_may_be_at_fault(const DesignDraft& draft, bool fault_is_classic) {
  // Software would start such a design only once it has set the sensor up.
  const bool too_early = draft.pins.find("sclk") != nullptr;
  for (const GuessedSection* section : {&draft.ties, &draft.start, &draft.arm}) {
    for (const GuessedLine& line : *section) {
      if (starts_with(line.doubt, kStartDoubt) &&
          (!fault_is_classic || too_early || ends_with(line.doubt, kImprovedDoubt)))
        return true;
    }
  }
  return false;
}

}  // namespace vsensor

// Verilator's eval() runs all logic behind the inputs, tests every clock and reset for an edge, and
// after the flip-flops tests them all again. Here copies of those parts are cut down for each
// input.

#include "rtl_cosim/build/edge_logic.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "rtl_cosim/build/loop_sources.h"
#include "rtl_cosim/build/toolchain.h"

namespace vsensor {
namespace {

using Names = InputLogic::Names;

// The three parts of Verilator's scheduler that are copied, and the logic behind the inputs.
class Schedule {
 public:
  Schedule(const GeneratedCode& code, const cpp::RootFunctions& functions)
      : code_(code), functions_(functions) {
    if (code.entry == GeneratedCode::Entry::region_functions) {
      input_ = read_region("eval_ico", "__VicoExecute", &input_triggers_);
      nba_ = read_region("eval_nba", "__VnbaExecute");
      read_region_triggers();
    } else {
      input_ = functions.tokens("eval_ico");
      input_triggers_ = functions.tokens("eval_triggers__ico");
      nba_ = functions.tokens("eval_nba");
      triggers_ = functions.tokens("eval_triggers__act");
      active_ = functions.tokens("eval_act");
    }
    for (const cpp::Tokens& statement : cpp::statements_of(triggers_)) note_previous(statement);
  }

  bool is_known() const {
    const int version = installed_verilator().version;
    if ((version > 5032 && version != 5052) || nba_.empty() || triggers_.empty()) return false;
    const std::string& header = code_.headers.at("Vdesign___024root.h");
    if (has_text(header, "__Vsampled") || has_text(header, "VlEvent") || trigger_words() == 0)
      return false;
    if (input_.empty() && !does_nothing("eval_ico")) return false;
    for (const auto& [name, body] : functions_.bodies()) {
      if (is_scheduler_part(name) || starts_with(name, "trigger_")) continue;
      if (starts_with(name, "eval") ? !does_nothing(name) : has_text(body, "Triggered"))
        return false;
    }
    return uses_only(triggers_, {"__VactTriggered"}) && uses_only(nba_, {"__VnbaTriggered"}) &&
           uses_only(active_, {"__VactTriggered", "__VpreTriggered"});
  }

  EdgeLogicCode write(const LoopSources& sources) const {
    InputLogic inputs(functions_, input_);
    // Verilator repeats the input logic while one of these changes.
    const Names loops(input_triggers_.begin(), input_triggers_.end());
    const Names of_logic = names_in_logic();
    const Names read = names_read_as_data(of_logic, sources);
    std::uint32_t whole = inputs.understood() ? 0 : ~0U;
    std::uint32_t pure = 0;
    std::uint32_t pure_outputs = 0;
    std::uint32_t reaches_memory = 0;
    std::string input_triggers;
    for (std::size_t source = 0; source < sources.variables.size(); ++source) {
      const std::uint32_t mask = 1U << source;
      const Names changed = inputs.follow(sources.variables[source], mask);
      bool is_pure = (source == abi::kPixclkSource || source >= abi::kFirstClockSource) &&
                     inputs.reads_only(changed, mask);
      for (const std::string_view name : changed) {
        if (loops.count(name) != 0) whole |= mask;
        if (is_memory_output(name)) reaches_memory |= mask;
        is_pure = is_pure && read.count(name) == 0;
      }
      if (is_pure) pure |= mask;
      for (const auto& [port, bit] : sources.clock_outputs) {
        if (is_pure && changed.count(port) != 0) pure_outputs |= bit;
      }
      input_triggers += fmt::format("if (changed & {:#x}U) {{\n{}all |= __VactTriggered;\n}}\n",
                                    mask, triggers_if_only(changed));
    }
    // Verilator's own evaluation would not see an edge of a pure clock in the same step.
    if (whole != 0 || trigger_words() != 1) pure = pure_outputs = 0;
    const Names set_by_logic = without_sources(of_logic, sources);
    std::string text = fmt::format(
        R"({declarations}
struct EdgeLogic {{
using Triggers = vsensor::abi::Triggers<{words}>;
static constexpr std::uint32_t kWhole = {whole:#x}U, kPure = {pure:#x}U;
static constexpr std::uint32_t kPureOutputs = {outputs:#x}U, kReachesMemory = {memory:#x}U;
static constexpr bool kHasActive = {has_active};
VSENSOR_INLINE static void inputs({root}, std::uint32_t changed) {{{symbols}{inputs}}}
VSENSOR_INLINE static Triggers input_triggers({root}, std::uint32_t changed) {{{symbols}
Triggers all;
{input_triggers}return all;
}}
VSENSOR_INLINE static bool any_logic_edge({root}) {{ return {any_edge}; }}
VSENSOR_INLINE static Triggers logic_triggers({root}) {{{symbols}{logic}return __VactTriggered;
}}
static void active({root}, const Triggers __VactTriggered, const Triggers __VpreTriggered) {{
{symbols}{active}}}
VSENSOR_INLINE static void nba({root}, const Triggers __VnbaTriggered) {{{symbols}{nba}}}
}};
)",
        fmt::arg("declarations", functions_.declarations() + "#include \"Vdesign__Syms.h\""),
        fmt::arg("words", trigger_words()), fmt::arg("whole", whole), fmt::arg("pure", pure),
        fmt::arg("any_edge", any_change_of(set_by_logic)), fmt::arg("outputs", pure_outputs),
        fmt::arg("memory", reaches_memory), fmt::arg("has_active", !active_.empty()),
        fmt::arg("root", "Vdesign___024root* vlSelf"),
        fmt::arg("symbols", "\nVdesign__Syms* const vlSymsp = vlSelf->vlSymsp;\n"),
        fmt::arg("inputs", inputs.understood() ? inputs.guarded_text() : ""),
        fmt::arg("input_triggers", input_triggers),
        fmt::arg("logic", triggers_if_only(set_by_logic)),
        fmt::arg("active", with_local_triggers(active_)),
        fmt::arg("nba", with_local_triggers(nba_)));
    return {std::move(text), pure != 0};
  }

 private:
  static bool is_scheduler_part(std::string_view name) {
    for (const std::string_view part : {"eval", "eval_ico", "eval_act", "eval_nba"}) {
      if (name == part) return true;
    }
    return (starts_with(name, "eval_phase__") || starts_with(name, "eval_body__") ||
            starts_with(name, "eval_triggers")) &&
           (ends_with(name, "__ico") || ends_with(name, "__act") || ends_with(name, "__nba"));
  }

  bool does_nothing(std::string_view function) const {
    const std::string body = cpp::text_of(functions_.tokens(function));
    return body.empty() || body == "return ( 0U ) ;\n";
  }

  // What a region's function does "if (flag)". The rest, which sets the flag, goes to `rest`.
  cpp::Tokens read_region(std::string_view function, std::string_view flag,
                          cpp::Tokens* rest = nullptr) const {
    cpp::Tokens logic;
    const auto append = [&](cpp::Tokens& to, cpp::Tokens statement) {
      const std::string_view called = functions_.called_by(statement);
      if (!called.empty()) statement = functions_.tokens(called);
      to.insert(to.end(), statement.begin(), statement.end());
    };
    for (const cpp::Tokens& statement : cpp::statements_of(functions_.tokens(function))) {
      if (statement[0] != "if" || statement[2] != flag) {
        if (rest != nullptr) append(*rest, statement);
        continue;
      }
      for (const cpp::Tokens& inner : cpp::statements_of(cpp::inside_braces(statement))) {
        if (!has_text(inner[0], "trigger_clear__act")) append(logic, inner);
      }
    }
    return logic;
  }

  // The active region must do nothing but find the triggers and hand them to the NBA region.
  void read_region_triggers() {
    const std::vector<cpp::Tokens> statements = cpp::statements_of(functions_.tokens("eval_act"));
    if (statements.size() != 3 || !has_text(statements[1][0], "trigger_orInto__act") ||
        cpp::text_of(statements[2]) != "return ( 0U ) ;\n") {
      return;
    }
    const std::string_view called = functions_.called_by(statements[0]);
    if (!called.empty()) triggers_ = functions_.tokens(called);
    if (statements[0][0] == "{") triggers_ = cpp::inside_braces(statements[0]);
  }

  // "previous = variable;", by which Verilator remembers a level to find the next edge.
  void note_previous(const cpp::Tokens& statement) {
    if (statement.size() == 8 && statement[0] == "vlSelf" && statement[3] == "=" &&
        statement[4] == "vlSelf" && starts_with(statement[2], "__Vtrig") &&
        !starts_with(statement[6], "__Vtrig")) {
      watched_[statement[2]] = statement[6];
    }
  }

  // 0 if the declaration is not known.
  std::size_t trigger_words() const {
    for (const std::string_view line : split(code_.headers.at("Vdesign___024root.h"), '\n')) {
      if (!ends_with(line, "> __VactTriggered;")) continue;
      const cpp::Tokens tokens = cpp::tokens_of(line);
      const std::size_t size = std::stoul(std::string(tokens.end()[-4]));
      return tokens[0] == "VlTriggerVec" ? (size + 63) / 64 : size;
    }
    return 0;
  }

  static bool is_trigger_vector(std::string_view name) {
    return starts_with(name, "__V") && ends_with(name, "Triggered");
  }

  // Whether the code reaches only these trigger vectors, and only in ways that abi::Triggers has.
  static bool uses_only(const cpp::Tokens& code, const Names& vectors) {
    for (std::size_t i = 0; i < code.size(); ++i) {
      if (code[i] == "return") return false;
      if (!is_trigger_vector(code[i])) continue;
      if (vectors.count(code[i]) == 0 || i < 2 || i + 2 >= code.size() || code[i - 2] != "vlSelf")
        return false;
      const std::string_view member = code[i + 2];
      if (code[i + 1] != "[" && member != "at" && member != "set" && member != "word") return false;
    }
    return true;
  }

  static std::string with_local_triggers(const cpp::Tokens& code) {
    cpp::Tokens local;
    for (const std::string_view token : code) {
      if (is_trigger_vector(token)) local.resize(local.size() - 2);
      local.push_back(token);
    }
    return cpp::text_of(local);
  }

  // After each evaluation every previous level equals its variable. So for one that has not
  // changed the variable can stand in for it, and the compiler drops that test.
  std::string triggers_if_only(const Names& changed) const {
    cpp::Tokens code = triggers_;
    for (std::string_view& token : code) {
      const auto watched = watched_.find(token);
      if (watched != watched_.end() && changed.count(watched->second) == 0) token = watched->second;
    }
    return "Triggers __VactTriggered;\n" + with_local_triggers(code);
  }

  // All that the always blocks of the active and NBA regions read or write, and more.
  Names names_in_logic() const {
    Names names;
    std::vector<std::string_view> pending;
    const auto add = [&](const cpp::Tokens& code) {
      for (const std::string_view token : code) {
        if (names.insert(token).second && starts_with(token, "Vdesign") &&
            !has_text(token, "ConstPool"))
          pending.push_back(token);
      }
    };
    add(nba_);
    add(active_);
    while (!pending.empty()) {
      const std::string_view name = functions_.called_by({pending.back(), "(", "vlSelf", ")", ";"});
      pending.pop_back();
      if (!name.empty()) {
        add(functions_.tokens(name));
      } else {
        // A function of another module: any name may be in it.
        for (const std::string& source : code_.hot_sources) {
          for (const std::string_view token : cpp::tokens_of(source)) names.insert(token);
        }
        break;
      }
    }
    return names;
  }

  // Those, the outputs that are no clocks, and what the triggers read other than to find an edge.
  Names names_read_as_data(Names names, const LoopSources& sources) const {
    for (const std::string_view port : sources.ports) {
      if (port == "vs_control" || port == "vs_tap" || is_memory_output(port)) names.insert(port);
    }
    for (const cpp::Tokens& statement : cpp::statements_of(triggers_)) {
      std::map<std::string_view, int> balance;
      for (std::size_t i = 1; i < statement.size(); ++i) {
        const auto watched = watched_.find(statement[i]);
        if (watched != watched_.end()) {
          --balance[watched->second];
        } else if ((statement[i - 1] == "->" || statement[i - 1] == ".") &&
                   !starts_with(statement[i], "__Vtrig") && !is_trigger_vector(statement[i]) &&
                   (i < 2 || !is_trigger_vector(statement[i - 2]))) {
          ++balance[statement[i]];
        }
      }
      const auto is_even = [](const auto& entry) { return entry.second == 0; };
      if (std::all_of(balance.begin(), balance.end(), is_even)) continue;
      for (const auto& entry : balance) names.insert(entry.first);
    }
    return names;
  }

  static Names without_sources(Names names, const LoopSources& sources) {
    for (const Names& source : sources.variables) {
      for (const std::string_view name : source) names.erase(name);
    }
    return names;
  }

  // "true" unless each trigger is of a watched variable.
  std::string any_change_of(const Names& variables) const {
    for (const std::string_view token : triggers_) {
      if (starts_with(token, "__Vtrig") && watched_.count(token) == 0) return "true";
    }
    std::string text = "false";
    for (const auto& [previous, variable] : watched_) {
      if (variables.count(variable) != 0)
        text += fmt::format(" || vlSelf->{} != vlSelf->{}", variable, previous);
    }
    return text;
  }

  const GeneratedCode& code_;
  const cpp::RootFunctions& functions_;
  cpp::Tokens input_;
  cpp::Tokens input_triggers_;
  cpp::Tokens triggers_;
  cpp::Tokens active_;
  cpp::Tokens nba_;
  std::map<std::string_view, std::string_view> watched_;  // By the name of the previous level.
};

}  // namespace

EdgeLogicCode write_edge_logic(const GeneratedCode& code, const std::vector<std::string>& ports) {
  if (code.entry == GeneratedCode::Entry::eval || code.has_delays()) return {};
  const std::optional<LoopSources> sources = find_loop_sources(code, ports);
  if (!sources) return {};
  const std::string head = sources->macros + "#include \"edge_logic.h\"\n";
  const cpp::RootFunctions functions(code.hot_sources);
  const Schedule schedule(code, functions);
  EdgeLogicCode logic = schedule.is_known()
                            ? schedule.write(*sources)
                            : EdgeLogicCode{"using EdgeLogic = vsensor::abi::WholeDesign;\n"};
  logic.text.insert(0, head);
  return logic;
}

}  // namespace vsensor

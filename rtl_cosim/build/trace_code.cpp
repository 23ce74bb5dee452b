// Verilator writes functions that compare each signal with its last value, and print VCD text for
// those that differ. A copy of them is made here that hands over the values as numbers.

#include "rtl_cosim/build/trace_code.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "base/text.h"
#include "base/units.h"

namespace vsensor {
namespace {

// So many comparisons are skipped by one test, if none of their signals is wanted.
constexpr int kComparisonsInGroup = 16;

std::string_view text_between(std::string_view text, std::string_view before, char after) {
  const std::size_t at = text.find(before);
  if (at == text.npos) return {};
  text.remove_prefix(at + before.size());
  return text.substr(0, text.find(after));
}

// The copy's functions have names of their own, and take our buffer.
std::string renamed_for_copy(std::string text) {
  for (const auto& [from, to] :
       {std::pair<std::string_view, std::string_view>("__trace_chg", "__vsensor_chg"),
        {"__trace_cleanup", "__vsensor_cleanup"},
        {"VerilatedVcd::Buffer", "VsensorTraceBuffer"},
        {"\"verilated_vcd_c.h\"", "\"trace.h\""}}) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find(from, done)) != text.npos; done = at + from.size()) {
      result.append(text, done, at - done).append(to);
    }
    text = result.append(text, done);
  }
  return text;
}

// The code, counted from `oldp`, in a line such as "bufp->chgBit(oldp+7,(vlSelf->x));".
std::optional<int> compared_code(std::string_view line) {
  for (const char* type : {"Bit", "CData", "SData", "IData", "QData", "WData", "Double", "Event"}) {
    const std::string call = fmt::format("bufp->chg{}(oldp+", type);
    if (starts_with(line, call)) return parse_digits<int>(text_between(line, call, ','), 10);
  }
  return std::nullopt;
}

// Nothing if the source uses the buffer in a way that is not known.
std::optional<std::string> with_groups(std::string_view source) {
  std::string result;
  std::string group;
  std::vector<int> codes;
  const auto end_group = [&] {
    if (codes.empty()) return;
    const auto [min, max] = std::minmax_element(codes.begin(), codes.end());
    result += fmt::format("if (below[{}] != below[{}]) {{\n{}}}\n", *min, *max + 1, group);
    group.clear();
    codes.clear();
  };
  while (!source.empty()) {
    std::string_view line = trim(pop_line(source));
    if (const std::optional<int> code = compared_code(line)) {
      for (; !ends_with(line, ";") && !source.empty(); line = trim(pop_line(source))) {
        group.append(line) += '\n';
      }
      group.append(line) += '\n';
      codes.push_back(*code);
      if (codes.size() == kComparisonsInGroup) end_group();
      continue;
    }
    end_group();
    // Only eval() sets this flag, and it says no more than that eval() was called.
    if (line == "if (VL_UNLIKELY(!vlSymsp->__Vm_activity)) return;") continue;
    result.append(line) += '\n';
    if (starts_with(line, "uint32_t* const oldp ") && ends_with(line, ";")) {
      result += "const uint32_t* const below = bufp->wanted_below(oldp);\n";
    } else if (has_text(line, "bufp->") ||
               (has_text(line, "__Vm_activity") && !ends_with(line, " = false;"))) {
      return std::nullopt;
    }
  }
  return result;
}

// Calls the copies of the functions that are registered with Verilator's trace by `adder`.
std::string calls_of_registered(const GeneratedCode& code, std::string_view adder,
                                std::string_view type, std::string_view argument) {
  std::string calls;
  for (std::string_view source : code.cold_sources) {
    for (std::size_t at = 0; (at = source.find(adder)) != source.npos;) {
      const std::string name = renamed_for_copy(std::string(text_between(source, adder, ',')));
      calls +=
          fmt::format("  void {0}(void*, {1}*);\n  {0}(model.rootp, {2});\n", name, type, argument);
      source.remove_prefix(at + adder.size());
    }
  }
  return calls;
}

}  // namespace

bool add_signal_comparison(GeneratedCode& code) {
  const auto traces = [](const std::string& source) {
    return has_text(source.substr(0, 200), "Tracing implementation");
  };
  if (std::none_of(code.cold_sources.begin(), code.cold_sources.end(), traces)) {
    return !has_text(code.headers["Vdesign__Syms.h"], "__Vm_activity");
  }
  const std::string compare =
      calls_of_registered(code, "tracep->addChgCb(&", "VsensorTraceBuffer", "buffer");
  const std::string clean_up =
      calls_of_registered(code, "tracep->addCleanupCb(&", "VerilatedVcd", "nullptr");
  if (!has_text(compare, "__vsensor_chg") || !has_text(clean_up, "__vsensor_cleanup")) return false;

  std::vector<std::string> hot;
  std::vector<std::string> originals;
  std::size_t last_copy = 0;
  for (const std::string& source : code.hot_sources) {
    const std::optional<std::string> copy =
        traces(source) ? with_groups(renamed_for_copy(source)) : source;
    if (!copy) return false;
    if (traces(source)) {
      originals.push_back(source);
      last_copy = hot.size();
    }
    hot.push_back(*copy);
  }
  if (originals.empty()) return false;
  hot[last_copy] += "void vsensor_compare_signals(Vdesign& model, VsensorTraceBuffer* buffer) {\n" +
                    compare + clean_up + "}\n";
  code.hot_sources = std::move(hot);
  // The `pins` level still uses them, as the reference.
  code.cold_sources.insert(code.cold_sources.end(), originals.begin(), originals.end());
  return true;
}

}  // namespace vsensor

// All that depends on how Verilator spells its C++ is here. Where a text is not found, the design
// runs as Verilator wrote it.

#include "rtl_cosim/build/generated_code.h"

#include <algorithm>
#include <set>
#include <sstream>

#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/build/toolchain.h"
#include "rtl_cosim/build/trace_code.h"

namespace vsensor {
namespace {

constexpr std::size_t kMaxGeneratedFile = std::size_t{1} << 30;

std::string edited_source(const std::string& source) {
  constexpr std::string_view kWhile = "while (";
  const std::vector<std::string_view> lines = split(source, '\n');
  std::string edited;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trim(lines[i]);
    // The scheduler's own loops count their turns already.
    const bool scheduler = (has_text(line, "__V") && has_text(line, "Continue)")) ||
                           (i + 1 < lines.size() && has_text(lines[i + 1], "IterCount"));
    if (starts_with(line, kWhile) && !scheduler) {
      edited.append("VSENSOR_WHILE(").append(line.substr(kWhile.size()));
    } else if (line == "do {" && !scheduler) {
      edited.append("VSENSOR_DO {");
    } else if (line != "vlSymsp->_traceDumpOpen();") {
      // That is $dumpvars, which would take effect only in a build with tracing.
      edited.append(lines[i]);
    }
    edited += '\n';
  }
  return edited;
}

// Verilator 5.006 declares a clock's previous level twice if it reaches the clock by wires of two
// types (verilator#4014). Both would hold the same value.
std::string edited_header(const std::string& header) {
  std::set<std::string_view> declared;
  std::string edited;
  for (const std::string_view line : split(header, '\n')) {
    const std::size_t name = line.find(" __Vtrigrprev__");
    if (name != line.npos && !declared.insert(line.substr(name)).second) continue;
    edited.append(line) += '\n';
  }
  return edited;
}

// The loop that settles the inputs ends after one turn if only they trigger it, which the compiler
// cannot see by itself.
void shorten_input_loop(GeneratedCode& code) {
  constexpr std::string_view kCall = "\n            Vdesign___024root___eval_ico(vlSelf);";
  if (!has_text(code.headers["Vdesign___024root.h"], "VlTriggerVec<1> __VicoTriggered;")) return;
  for (std::string& source : code.hot_sources) {
    const std::size_t at = source.find(kCall);
    if (at != source.npos) source.insert(at + kCall.size(), " break;");
  }
}

// Verilator has removed the logic that leads nowhere, so a PLL's output that the rest does not name
// need not run. A vendor's default for such an output is often 1 GHz.
void drop_unread_clocks(GeneratedCode& code) {
  constexpr std::string_view kCall = ".add_output(&";
  const auto is_read = [&](std::string_view name) {
    return std::any_of(code.hot_sources.begin(), code.hot_sources.end(), [&](const auto& source) {
      return !has_text(source.substr(0, 200), "Tracing implementation") && has_text(source, name);
    });
  };
  for (std::string& source : code.cold_sources) {
    for (std::size_t at = 0; (at = source.find(kCall, at)) != source.npos; ++at) {
      const std::size_t begin = at + kCall.size() - 1;
      const std::string variable = source.substr(begin, source.find(',', begin) - begin);
      if (!is_read(trim(variable.substr(variable.find_last_of("&.>") + 1)))) {
        source.replace(begin, variable.size(), "nullptr");
      }
    }
  }
}

void give_context_to_plls(GeneratedCode& code) {
  constexpr std::string_view kCall = "vsensor_timer_edge(";
  for (std::string& source : code.hot_sources) {
    for (std::size_t at = 0; (at = source.find(kCall, at)) != source.npos;) {
      source.insert(at += kCall.size(), "vlSymsp->_vm_contextp__, ");
    }
    if (has_text(source, kCall)) source.insert(0, "#include \"Vdesign__Syms.h\"\n");
  }
}

GeneratedCode::Entry fastest_entry(const GeneratedCode& code) {
  // Class objects are freed by eval().
  for (const auto& [name, text] : code.headers) {
    if (has_text(text, "VlClass")) return GeneratedCode::Entry::eval;
  }
  for (const std::string& source : code.hot_sources) {
    if (has_text(source, "\nvoid Vdesign___024root___eval(")) {
      return GeneratedCode::Entry::root_function;
    }
    if (has_text(source, "\n    m_evalLoop.eval();\n}") && installed_verilator().version == 5052) {
      return GeneratedCode::Entry::region_functions;
    }
  }
  return GeneratedCode::Entry::eval;
}

// The words of each "NAME += words" of a makefile.
std::map<std::string, std::vector<std::string>> make_lists(std::string makefile) {
  for (std::size_t at = 0; (at = makefile.find("\\\n", at)) != makefile.npos;) {
    makefile.replace(at, 2, "  ");
  }
  std::map<std::string, std::vector<std::string>> lists;
  for (const std::string_view line : split(makefile, '\n')) {
    std::istringstream words(std::string(line.substr(0, line.find('#'))));
    std::string name;
    std::string word;
    if (!(words >> name >> word) || !ends_with(word, "=")) continue;
    while (words >> word) lists[name].push_back(word);
  }
  return lists;
}

}  // namespace

bool GeneratedCode::has_delays() const {
  return std::count(runtime.begin(), runtime.end(), "verilated_timing") != 0;
}

GeneratedCode read_generated_code(const std::filesystem::path& folder) {
  const auto read = [&](const std::string& name) {
    if (!std::filesystem::exists(folder / name)) {
      throw tool_error(installed_verilator(), "wrote no " + name);
    }
    return read_file(folder / name, kMaxGeneratedFile);
  };
  GeneratedCode code;
  auto lists = make_lists(read("Vdesign_classes.mk"));
  for (const std::string speed : {"FAST", "SLOW"}) {
    for (const char* list : {"VM_CLASSES_", "VM_SUPPORT_"}) {
      for (const std::string& name : lists[list + speed]) {
        (speed == "FAST" ? code.hot_sources : code.cold_sources)
            .push_back(edited_source(read(name + ".cpp")));
      }
    }
    const std::vector<std::string>& parts = lists["VM_GLOBAL_" + speed];
    code.runtime.insert(code.runtime.end(), parts.begin(), parts.end());
  }
  if (code.hot_sources.empty() || code.runtime.empty()) {
    throw tool_error(installed_verilator(), "lists no sources in Vdesign_classes.mk");
  }
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (ends_with(name, ".h")) code.headers[name] = edited_header(read(name));
  }
  for (const auto* sources : {&code.hot_sources, &code.cold_sources}) {
    for (const std::string& source : *sources)
      code.has_timers |= has_text(source, "vsensor_timer_");
  }
  if (installed_verilator().known()) {
    drop_unread_clocks(code);
    give_context_to_plls(code);
    shorten_input_loop(code);
    if (add_signal_comparison(code)) code.entry = fastest_entry(code);
  }
  return code;
}

}  // namespace vsensor

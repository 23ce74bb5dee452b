#include "rtl_cosim/build/generated_code.h"

#include <algorithm>

#include "base/text.h"
#include "base/text_file.h"

namespace vsensor {
namespace {

constexpr std::size_t kLargestGeneratedFile = std::size_t{1} << 30;

bool has_text(std::string_view text, std::string_view piece) {
  return text.find(piece) != text.npos;
}

std::string with_guarded_loops(const std::string& source) {
  constexpr std::string_view kLoop = "while (";
  std::string guarded;
  for (const std::string_view line : split(source, '\n')) {
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
    // The scheduler's own loops count their turns already.
    const bool scheduler = has_text(line, "__V") && has_text(line, "Continue)");
    if (starts_with(line.substr(indent), kLoop) && !scheduler) {
      guarded.append("VSENSOR_WHILE(").append(line.substr(indent + kLoop.size()));
    } else {
      guarded.append(line);
    }
    guarded += '\n';
  }
  return guarded;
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

}  // namespace

bool GeneratedCode::has_delays() const {
  return std::count(runtime.begin(), runtime.end(), "verilated_timing") != 0;
}

bool GeneratedCode::has_classes() const {
  return std::any_of(headers.begin(), headers.end(),
                     [](const auto& header) { return has_text(header.second, "public VlClass"); });
}

bool GeneratedCode::has_function(const std::string& name) const {
  return std::any_of(hot_sources.begin(), hot_sources.end(), [&](const std::string& source) {
    return has_text(source, "\nvoid " + name + "(");
  });
}

bool GeneratedCode::reacts_to(const std::string& input) const {
  for (const std::string& source : hot_sources) {
    // Clocked logic is in the functions of the "nba" region, and tracing and debugging change
    // nothing. Logic that follows an input stands in the "ico" region's as well.
    bool passive = false;
    for (const std::string_view line : split(source, '\n')) {
      if (!starts_with(line, " ") && ends_with(line, ") {")) {
        passive = has_text(line, "___nba_") || has_text(line, "__trace_") ||
                  has_text(line, "_debug_assertions");
      }
      if (!passive && has_text(line, "->" + input)) return true;
    }
  }
  return false;
}

GeneratedCode read_generated_code(const std::filesystem::path& folder) {
  const auto read = [&](const std::string& name) {
    return read_file(folder / name, kLargestGeneratedFile);
  };
  GeneratedCode code;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename().string();
    if (ends_with(name, ".h")) code.headers[name] = read(name);
  }
  // Lists such as "VM_CLASSES_FAST += \", with a name on each line after.
  const std::string makefile = read("Vdesign_classes.mk");
  std::string_view list;
  for (const std::string_view line : split(makefile, '\n')) {
    if (!starts_with(line, "\t")) {
      list = line.substr(0, line.find(' '));
      continue;
    }
    const std::string name(trim(line.substr(0, line.find('\\'))));
    if (starts_with(list, "VM_GLOBAL_")) {
      code.runtime.push_back(name);
    } else {
      (ends_with(list, "_SLOW") ? code.cold_sources : code.hot_sources)
          .push_back(with_guarded_loops(read(name + ".cpp")));
    }
  }
  shorten_input_loop(code);
  return code;
}

}  // namespace vsensor

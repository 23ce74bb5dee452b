#include "rtl_cosim/build/compiler.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#include "base/output_file.h"
#include "base/process.h"
#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/build/verilator.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

// Code is compiled in pieces of about this size, so that a large design uses every core.
constexpr std::size_t kUnitSize = 400'000;
constexpr unsigned kMostCompilers = 8;

const std::vector<std::string>& usual_compiler_options() {
  static const std::vector<std::string> options = {
      "-fPIC", "-fvisibility=hidden", "-w", "-pipe", "-DVM_COVERAGE=0", "-DVM_SC=0"};
  return options;
}

void append_in_units(const std::vector<std::string>& sources, std::vector<std::string>& units) {
  for (const std::string& source : sources) {
    if (units.empty() || units.back().size() > kUnitSize) units.emplace_back();
    units.back() += source;
  }
}

void run_in_parallel(const std::vector<std::function<void()>>& jobs) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t job = 0; (job = next++) < jobs.size();) jobs[job]();
  };
  std::vector<std::future<void>> workers(
      std::clamp(std::thread::hardware_concurrency(), 1U, kMostCompilers));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
}

std::string shim_text(const GeneratedCode& code, const std::vector<std::string>& ports) {
  std::string list;
  for (const std::string& port : ports) list += " PORT(" + port + ")";
  // Class objects are freed by the eval() that this passes by.
  const bool root_eval = code.has_function("Vdesign___024root___eval") && !code.has_classes();
  return fmt::format(
      "#define VSENSOR_PORTS(PORT){}\n#define VSENSOR_DELAYS {:d}\n"
      "#define VSENSOR_ROOT_EVAL {:d}\n#include \"shim.cpp\"\n",
      list, code.has_delays(), root_eval);
}

}  // namespace

Compiler::Compiler(const DesignCache& cache, SourceLocation where)
    : cache_(cache), where_(std::move(where)), program_("c++") {
  key_ = "compiler 1\n" + tool_identity(program_, "g++") + tool_identity("verilator", "verilator") +
         join(usual_compiler_options(), " ");
  for (const char* name : {"context.h", "design_abi.h", "hooks.cpp", "hooks.h", "shim.cpp"}) {
    key_ += digest_of(read_file(data_folder() / "runtime" / name, kLargestTextFile));
  }
}

void Compiler::run(const fs::path& folder, std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), program_);
  const ProcessResult result = run_process({std::move(arguments), folder, {"LC_ALL=C"}});
  if (result.status == 0) return;
  const auto lines = split(trim(result.err), '\n');
  const auto cause = std::find_if(lines.begin(), lines.end(), [](std::string_view line) {
    return line.find("error") != line.npos || line.find("undefined") != line.npos;
  });
  const std::string_view line = cause != lines.end() ? *cause : lines.front();
  throw InputError(where_, fmt::format("the C++ compiler ended with status {} on the design: {}",
                                       result.status, line));
}

void Compiler::compile(const fs::path& folder, const std::string& name, const Unit& unit,
                       const fs::path& verilator_root) const {
  write_file(folder / (name + ".cpp"), "#include \"hooks.h\"\n" + unit.text);
  std::vector<std::string> arguments = usual_compiler_options();
  arguments.insert(arguments.end(), unit.options.begin(), unit.options.end());
  for (const fs::path& headers : {data_folder() / "runtime", verilator_root / "include",
                                  verilator_root / "include" / "vltstd"}) {
    arguments.push_back("-I" + headers.string());
  }
  arguments.insert(arguments.end(), {"-I.", "-c", name + ".cpp", "-o", name + ".o"});
  run(folder, std::move(arguments));
}

fs::path Compiler::build(const GeneratedCode& code, const std::vector<std::string>& ports,
                         bool trace, const std::function<void()>& on_compile) const {
  // #delays are coroutines.
  const std::string standard = code.has_delays() ? "-std=gnu++20" : "-std=gnu++17";
  std::vector<std::string> texts;
  append_in_units(code.hot_sources, texts);
  texts.back() += shim_text(code, ports);
  const std::size_t hot_units = texts.size();
  // A small design is one unit, as most of its time goes on Verilator's headers.
  if (join(code.cold_sources, "").size() > kUnitSize / 4) texts.emplace_back();
  append_in_units(code.cold_sources, texts);

  std::string key = key_ + (trace ? "traced" : "");
  for (const auto& [name, text] : code.headers) key += name + digest_of(text);
  for (const std::string& text : texts) key += digest_of(text);

  return cache_.remember_file(key, "design.so", [&](const fs::path& scratch) {
    if (on_compile) on_compile();
    const fs::path root(trim(run_process({{"verilator", "--getenv", "VERILATOR_ROOT"}}).out));
    for (const auto& [name, text] : code.headers) write_file(scratch / name, text);

    // What every design needs is seldom run, so it is not worth the wait for the optimiser.
    std::vector<Unit> shared = {{"#include \"hooks.cpp\"\n", {"-std=gnu++17", "-O0"}}};
    for (const std::string& part : code.runtime) {
      const std::string text = "#include \"" + part + ".cpp\"\n";
      if (part == "verilated" || part == "verilated_threads") {
        shared.front().text += text;
      } else {
        shared.push_back({text, {part == "verilated_timing" ? standard : "-std=gnu++17", "-O1"}});
      }
    }
    std::vector<std::string> objects(shared.size());
    std::vector<std::function<void()>> jobs;
    for (std::size_t i = 0; i < shared.size(); ++i) {
      jobs.emplace_back([&, i] {
        const auto make = [&](const fs::path& folder) {
          compile(folder, "runtime", shared[i], root);
        };
        objects[i] = cache_.remember_file(key_ + root.string() + shared[i].text, "runtime.o", make);
      });
    }
    for (std::size_t i = 0; i < texts.size(); ++i) {
      const std::string name = "design" + std::to_string(i);
      objects.push_back(name + ".o");
      jobs.emplace_back([&, i, name] {
        const std::string traced = trace ? "-DVM_TRACE=1" : "-DVM_TRACE=0";
        compile(scratch, name, {texts[i], {standard, traced, i < hot_units ? "-O2" : "-O0"}}, root);
      });
    }
    run_in_parallel(jobs);

    // The design's own copies of inline functions come first, being the optimised ones.
    std::reverse(objects.begin(), objects.end());
    objects.insert(objects.end(), {"-shared", "-pthread", "-Wl,--wrap=fopen", "-Wl,--no-undefined",
                                   "-s", "-o", "design.so"});
    run(scratch, objects);
  });
}

}  // namespace vsensor

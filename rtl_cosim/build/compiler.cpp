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
#include "rtl_cosim/build/toolchain.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

// Code is compiled in pieces of about this size, so that a large design uses every core.
constexpr std::size_t kUnitSize = 400'000;
// A unit this large is one function of thousands of registers, on which -O2 takes minutes.
constexpr std::size_t kHugeUnit = 1'000'000;
constexpr std::size_t kMaxInlinedCode = 40'000;
constexpr std::size_t kMaxCopiedCode = 250'000;
constexpr unsigned kMaxCompilers = 8;
constexpr char kCoroutineStandard[] = "-std=gnu++20";

// The older standard compiles faster, but a later Verilator may not take it.
const char* default_standard() {
  return installed_verilator().known() ? "-std=gnu++17" : kCoroutineStandard;
}

const std::vector<std::string>& common_compiler_options() {
  static const std::vector<std::string> options = {
      "-fPIC", "-fvisibility=hidden", "-w", "-pipe", "-DVM_COVERAGE=0", "-DVM_SC=0",
      // Wide loads of bytes that have just been stored one by one stall, and double the time.
      "-fno-tree-vectorize"};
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
      std::clamp(std::thread::hardware_concurrency(), 1U, kMaxCompilers));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
}

std::string shim_text(const GeneratedCode& code, const ShimOptions& shim) {
  using Entry = GeneratedCode::Entry;
  std::string list;
  for (const std::string& port : shim.ports) list += " PORT(" + port + ")";
  const Entry entry = code.entry;
  std::string text = "#define VSENSOR_PORTS(PORT)" + list + "\n";
  for (const auto& [name, value] :
       {std::pair("DELAYS", code.has_delays()),
        {"TIMERS", code.has_timers},
        {"ROOT_FUNCTION", entry == Entry::root_function},
        {"REGION_FUNCTIONS", entry == Entry::region_functions},
        {"SMALL", join(code.hot_sources, "").size() < kMaxInlinedCode},
        {"MEDIUM", join(code.hot_sources, "").size() < kMaxCopiedCode},
        {"TAP", std::count(shim.ports.begin(), shim.ports.end(), "vs_tap") != 0},
        {"REACTS_TO_DATA", shim.reacts_to_data},
        {"CLOCK_LOOP", !shim.edge_logic.empty()}}) {
    text += fmt::format("#define VSENSOR_{} {:d}\n", name, value);
  }
  return text + shim.edge_logic + "#include \"shim.cpp\"\n";
}

}  // namespace

Compiler::Compiler(const DesignCache& cache, SourceLocation where)
    : cache_(cache), where_(std::move(where)) {
  key_ = "compiler 2\n" + installed_compiler().identity + installed_verilator().identity +
         join(common_compiler_options(), " ");
  for (const char* name : {"clock_loop.h", "clock_run.h", "clocks.h", "memory_port.h", "pll.h",
                           "edge_logic.h", "context.h", "design_abi.h", "hooks.cpp", "hooks.h",
                           "prelude.h", "shim.cpp", "timers.h", "trace.h", "trace_abi.h"}) {
    key_ += digest_of(read_file(data_folder() / "runtime" / name, kLargestTextFile));
  }
}

void Compiler::run(const fs::path& folder, std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), "c++");
  const ProcessResult result = run_process({std::move(arguments), folder, {"LC_ALL=C"}});
  if (result.status == 0) return;
  const auto lines = split(trim(result.err), '\n');
  const auto cause = std::find_if(lines.begin(), lines.end(), [](std::string_view line) {
    return line.find("error") != line.npos || line.find("undefined") != line.npos;
  });
  const std::string_view line = cause != lines.end() ? *cause : lines.front();
  // A design can call for C++ of its own, through DPI or $c.
  if (line.find("undefined reference") != line.npos || line.find("not declared") != line.npos) {
    throw InputError(where_,
                     fmt::format("{} lacks something that the code from {} calls for: {}",
                                 installed_compiler().name, installed_verilator().name, line));
  }
  throw tool_error(installed_compiler(),
                   fmt::format("ended with status {} on the code from {}: {}", result.status,
                               installed_verilator().name, line));
}

void Compiler::compile(const fs::path& folder, const std::string& source,
                       const std::string& product, std::vector<std::string> options) const {
  options.insert(options.end(), common_compiler_options().begin(), common_compiler_options().end());
  for (const fs::path& headers :
       {fs::path("."), data_folder() / "runtime", verilator_root_ / "include",
        verilator_root_ / "include/vltstd"}) {
    options.push_back("-I" + headers.string());
  }
  options.insert(options.end(), {"-c", source, "-o", product});
  run(folder, std::move(options));
}

fs::path Compiler::runtime_object(const Unit& unit) const {
  const std::string key = key_ + verilator_root_.string() + unit.text;
  return cache_.remember_file(key, "runtime.o", [&](const fs::path& folder) {
    write_file(folder / "runtime.cpp", "#include \"hooks.h\"\n" + unit.text);
    compile(folder, "runtime.cpp", "runtime.o", unit.options);
  });
}

// Verilator's headers are over half of the time that a small design takes. Precompiling them costs
// as much as four designs save, so a cache's first designs do without.
void Compiler::place_precompiled_prelude(const fs::path& folder) const {
  const std::string key = key_ + verilator_root_.string() + data_folder().string();
  for (const char* count : {"one", "two", "three", "four"}) {
    bool is_this_one = false;
    cache_.remember(count + (" built\n" + key), [&](const fs::path& /*scratch*/) {
      is_this_one = true;
      return DesignCache::Result{};
    });
    if (is_this_one) return;
  }
  const fs::path precompiled =
      cache_.remember_file(key, "prelude.gch", [&](const fs::path& scratch) {
        compile(scratch, (data_folder() / "runtime/prelude.h").string(), "prelude.gch",
                {default_standard(), "-O2", "-x", "c++-header"});
      });
  std::error_code ignored;
  fs::create_symlink(precompiled, folder / "prelude.h.gch", ignored);
}

fs::path Compiler::build(const GeneratedCode& code, const ShimOptions& shim,
                         const std::function<void()>& on_compile) {
  std::vector<std::string> texts;
  append_in_units(code.hot_sources, texts);
  texts.back() += shim_text(code, shim);
  const std::size_t hot_units = texts.size();
  // A small design is one unit, as most of its time goes on Verilator's headers.
  if (join(code.cold_sources, "").size() > kUnitSize / 4) texts.emplace_back();
  append_in_units(code.cold_sources, texts);
  for (std::string& text : texts) {
    text.insert(0, fmt::format("#include \"prelude.h\"\n#define VM_TRACE {:d}\n", shim.trace));
  }

  std::string key = key_;
  for (const auto& [name, text] : code.headers) key += name + digest_of(text);
  for (const std::string& text : texts) key += digest_of(text);
  return cache_.remember_file(key, "design.so", [&](const fs::path& scratch) {
    if (on_compile) on_compile();
    compile_and_link(scratch, code, texts, hot_units);
  });
}

void Compiler::compile_and_link(const fs::path& folder, const GeneratedCode& code,
                                const std::vector<std::string>& texts, std::size_t hot_units) {
  verilator_root_ = cache_.remember(key_, [](const fs::path& /*scratch*/) {
    return DesignCache::Result{ask_verilator_root().string()};
  });
  for (const auto& [name, text] : code.headers) write_file(folder / name, text);
  // #delays are coroutines.
  const std::string standard = code.has_delays() ? kCoroutineStandard : default_standard();
  if (!code.has_delays()) place_precompiled_prelude(folder);

  // What every design needs is seldom run, so it is not worth the wait for the optimiser.
  std::vector<Unit> shared = {{"#include \"hooks.cpp\"\n", {default_standard(), "-O0"}}};
  for (const std::string& part : code.runtime) {
    const std::string text = "#include \"" + part + ".cpp\"\n";
    if (part == "verilated" || part == "verilated_threads") {
      shared.front().text += text;
    } else {
      shared.push_back({text, {part == "verilated_timing" ? standard : default_standard(), "-O1"}});
    }
  }
  std::vector<std::string> objects(shared.size());
  std::vector<std::function<void()>> jobs;
  for (std::size_t i = 0; i < shared.size(); ++i) {
    jobs.emplace_back([&, i] { objects[i] = runtime_object(shared[i]); });
  }
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const std::string name = "design" + std::to_string(i);
    objects.push_back(name + ".o");
    jobs.emplace_back([&, i, name] {
      write_file(folder / (name + ".cpp"), texts[i]);
      const char* level = i >= hot_units ? "-O0" : texts[i].size() > kHugeUnit ? "-Og" : "-O2";
      compile(folder, name + ".cpp", name + ".o", {standard, level});
    });
  }
  run_in_parallel(jobs);

  // The design's own copies of inline functions come first, being the optimised ones.
  std::rotate(objects.begin(), objects.begin() + static_cast<std::ptrdiff_t>(shared.size()),
              objects.end());
  objects.insert(objects.end(), {"-shared", "-pthread", "-Wl,--wrap=fopen", "-Wl,--no-undefined",
                                 "-s", "-o", "design.so"});
  // It takes a third of the default linker's time.
  if (is_on_path("ld.gold")) objects.emplace_back("-fuse-ld=gold");
  run(folder, objects);
}

}  // namespace vsensor

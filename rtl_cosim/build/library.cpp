#include "rtl_cosim/build/library.h"

#include <dlfcn.h>

#include "base/text.h"
#include "base/text_file.h"
#include "rtl_cosim/build/compiler.h"
#include "rtl_cosim/build/wiring.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

// Verilator lists its sources as lines such as: S <sizes and dates> "d0/capture.v"
std::vector<std::string> files_verilated(const fs::path& output) {
  std::vector<std::string> files;
  const std::string list = read_file(output / "Vdesign__verFiles.dat", kLargestTextFile);
  for (const std::string_view line : split(list, '\n')) {
    const std::size_t open = line.find('"');
    if (!starts_with(line, "S ") || open == line.npos) continue;
    // Its own program is among them, which is large and in the cache's key already.
    if (line.find("verilator_bin") != line.npos) continue;
    files.emplace_back(line.substr(open + 1, line.size() - open - 2));
  }
  return files;
}

void verilate(const Verilator& verilator, const fs::path& scratch, const Wiring& wiring,
              std::vector<std::string> options) {
  const std::string& wrapper = wiring.wrapper;
  ProcessResult result = verilator.run(scratch, wrapper, options);
  if (result.err.find("%Error-BLKLOOPINIT") != std::string::npos) {
    // A loop that clears a memory with <= works only when it is unrolled.
    options.insert(options.end(), {"--unroll-count", "70000", "--unroll-stmts", "10000000"});
    result = verilator.run(scratch, wrapper, options);
  }
  for (const PortName& probe : wiring.probes) {
    for (const std::string_view piece : split(probe.name, '.')) {
      const std::string complaint = "Can't find definition of '" + std::string(piece) + "'";
      if (result.err.find(complaint) == std::string::npos) continue;
      throw InputError(probe.where, "the design has no signal " + in_quotes(probe.name));
    }
  }
  if (result.status != 0) verilator.explain(result, wrapper);
}

}  // namespace

DesignLibrary::DesignLibrary(Verilator verilator, const DesignCache& cache,
                             const DesignOutline& outline, const Wiring& wiring, bool trace,
                             const std::function<void()>& on_compile)
    : verilator_(std::move(verilator)) {
  std::vector<std::string> options = outline.options;
  options.insert(options.end(), {"--cc", "-O3", "--assert", "--x-assign", "0", "--x-initial", "0",
                                 "--prefix", "Vdesign", "--Mdir", "generated"});
  // Verilator 5.006 counts the delays of an inlined module in its parent's time unit.
  if (outline.options.front() == "--timing") options.emplace_back("-fno-inline");
  if (trace) options.insert(options.end(), {"--trace", "--trace-underscore"});
  Compiler compiler(cache, verilator_.sources().where);
  const std::string key = join(
      {"library", verilator_.cache_key(), compiler.cache_key(), join(options, " "), wiring.wrapper},
      "\n");

  // The answer is a digit for reacts_to_data(), and the library's path.
  const std::string answer = cache.remember(key, [&](const fs::path& scratch) {
    verilate(verilator_, scratch, wiring, options);
    const GeneratedCode code = read_generated_code(scratch / "generated");
    const fs::path library = compiler.build(code, wiring.wrapper_ports, trace, on_compile);
    const bool reacts = code.reacts_to("vs_dout") || code.reacts_to("vs_lane_data");
    return DesignCache::Result{(reacts ? "1" : "0") + library.string(),
                               verilator_.inputs(files_verilated(scratch / "generated")),
                               {library}};
  });
  reacts_to_data_ = answer.at(0) == '1';

  // It is never closed: Verilator's library leaves destructors with each thread that ran it.
  void* handle = dlopen(answer.substr(1).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle != nullptr) functions_ = static_cast<abi::Functions*>(dlsym(handle, "vsensor_design"));
  if (functions_ == nullptr) {
    throw InputError(verilator_.sources().where,
                     std::string("cannot load the compiled design: ") + dlerror());
  }
}

}  // namespace vsensor

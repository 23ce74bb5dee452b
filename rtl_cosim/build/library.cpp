#include "rtl_cosim/build/library.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "base/text.h"
#include "rtl_cosim/build/compiler.h"
#include "rtl_cosim/build/data_paths.h"
#include "rtl_cosim/build/toolchain.h"
#include "rtl_cosim/build/z_paths.h"
#include "rtl_cosim/design/diagnostic_kinds.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

Netlist elaborate_wrapper(const Verilator& verilator, const fs::path& scratch, const Wiring& wiring,
                          std::vector<std::string> options) {
  options.emplace_back("--assert");
  const ProcessResult result = verilator.write_netlist(scratch, wiring.wrapper, options);
  if (result.status == 0) return Verilator::read_netlist(scratch);
  for (const PortName& probe : wiring.probes) {
    for (const std::string_view piece : split(probe.name, '.')) {
      const std::string complaint = "Can't find definition of '" + std::string(piece) + "'";
      if (result.err.find(complaint) == std::string::npos) continue;
      throw InputError(probe.where, "the design has no signal " + in_quotes(probe.name));
    }
  }
  verilator.explain(result, wiring.wrapper);
}

std::vector<std::string> compile_options(const DesignOutline& outline, bool trace) {
  std::vector<std::string> options = outline.options;
  options.insert(options.end(), {"--cc", "-O3", "--assert", "--x-assign", "0", "--x-initial", "0",
                                 "--converge-limit", std::to_string(abi::kConvergeLimit),
                                 "--prefix", "Vdesign", "--Mdir", "generated"});
  // Verilator 5.006 counts the delays of an inlined module in its parent's time unit.
  if (outline.has_delays()) options.emplace_back("-fno-inline");
  // Looking for the inputs that have changed costs more than a small design's logic does.
  if (installed_verilator().version == 5052) options.emplace_back("-fno-ico-change-detect");
  if (trace) options.insert(options.end(), {"--trace", "--trace-underscore"});
  return options;
}

ProcessResult verilate(const Verilator& verilator, const fs::path& scratch,
                       const std::string& wrapper, std::vector<std::string> options) {
  ProcessResult result = verilator.run(scratch, wrapper, options);
  if (result.err.find("%Error-BLKLOOPINIT") == std::string::npos) return result;
  // A loop that clears a memory with <= works only when it is unrolled.
  options.insert(options.end(), {"--unroll-count", "70000", "--unroll-stmts", "10000000"});
  return verilator.run(scratch, wrapper, options);
}

// Takes the module from each copy that is left without its z driver.
void verilate_keeping_z(const Verilator& verilator, const fs::path& scratch,
                        const std::string& wrapper, const std::vector<std::string>& options,
                        std::vector<ZCopy>& copies) {
  const std::string binds = z_driver_binds(copies);
  if (!binds.empty() && verilate(verilator, scratch, wrapper + binds, options).status == 0) return;
  for (ZCopy& copy : copies) copy.module.clear();
  const ProcessResult result = verilate(verilator, scratch, wrapper, options);
  if (result.status != 0) verilator.explain(result, wrapper);
}

bool data_can_wait(const Netlist& netlist, const DesignOutline& outline, const Wiring& wiring) {
  std::vector<std::string> data;
  for (const std::string& port : wiring.wrapper_ports) {
    if (starts_with(port, "vs_dout") || starts_with(port, "vs_lane_data")) data.push_back(port);
  }
  return installed_verilator().known() && !outline.has_delays() &&
         only_flip_flops_read(netlist, data);
}

using Nodes = std::vector<const NetlistNode*>;

// Follows calls into `routines`, each once. Returns false as soon as the code waits.
bool add_stops(const NetlistNode& code, const Nodes& routines, std::set<const NetlistNode*>& called,
               Nodes& stops) {
  for (const NetlistNode* node : code.subtree()) {
    if (node->is_one_of({"delay", "eventcontrol", "wait"})) return false;
    if (node->is("stop")) stops.push_back(node);
    if (!node->is_one_of({"taskref", "funcref"})) continue;
    for (const NetlistNode* routine : routines) {
      if (routine->name != node->name || !called.insert(routine).second) continue;
      if (!add_stops(*routine, routines, called, stops)) return false;
    }
  }
  return true;
}

Nodes find_start_checks(const Netlist& netlist) {
  const Nodes routines = netlist.root().find_all({"task", "func"});
  Nodes stops;
  for (const NetlistNode* block : netlist.root().find_all({"initial"})) {
    std::set<const NetlistNode*> called;
    add_stops(*block, routines, called, stops);
  }
  return stops;
}

}  // namespace

DesignLibrary::DesignLibrary(Verilator verilator, const DesignCache& cache,
                             const DesignOutline& outline, const Wiring& wiring, bool trace,
                             const std::function<void()>& on_compile)
    : verilator_(std::move(verilator)) {
  const std::vector<std::string> options = compile_options(outline, trace);
  Compiler compiler(cache, verilator_.sources().where);
  const std::string key = join({"library 3", verilator_.cache_key(), compiler.cache_key(),
                                join(options, " "), wiring.wrapper},
                               "\n");

  // The answer is the library's path and reacts_to_data(). Then come a file, a line and a net for
  // each z that is lost, and the same with no net for each check at the start.
  std::istringstream answer(cache.remember(key, [&](const fs::path& scratch) {
    const Netlist netlist = elaborate_wrapper(verilator_, scratch, wiring, outline.options);
    std::vector<ZCopy> copies = find_z_copies(netlist, wiring.ports.tops(), wiring.pulled_up);
    verilate_keeping_z(verilator_, scratch, wiring.wrapper, options, copies);
    const bool reacts = !data_can_wait(netlist, outline, wiring);
    const fs::path library = compiler.build(read_generated_code(scratch / "generated"),
                                            {wiring.wrapper_ports, trace, reacts}, on_compile);
    std::ostringstream text;
    text << library << ' ' << reacts;
    const auto add = [&](const std::string& file, int line, const std::string& net) {
      text << std::quoted(file) << line << std::quoted(net);
    };
    for (const ZCopy& copy : copies) {
      if (copy.module.empty()) add(copy.file, copy.line, copy.net);
    }
    for (const NetlistNode* stop : find_start_checks(netlist)) {
      add(netlist.file_of(*stop), stop->line, "");
    }
    return DesignCache::Result{text.str(), verilator_.inputs(netlist.files()), {library}};
  }));
  fs::path library;
  answer >> library >> reacts_to_data_;
  std::string file;
  std::string net;
  for (int line = 0; answer >> std::quoted(file) >> line >> std::quoted(net);) {
    if (net.empty()) {
      start_checks_.insert({file, line});
      continue;
    }
    remarks_.push_back(
        {kZLost,
         fmt::format("Verilator turns the z on {} into 0, so the pad behind it is "
                     "not released; assign the z to the pad itself, or name the "
                     "signal that pulls it low, as in {{in: sda, oe: setup.sda_pull}}",
                     in_quotes(net)),
         {verilator_.real_path(file).string(), line}});
  }

  // It is never closed: Verilator's library leaves destructors with each thread that ran it.
  void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle != nullptr) functions_ = static_cast<abi::Functions*>(dlsym(handle, "vsensor_design"));
  if (functions_ == nullptr) {
    throw tool_error(installed_compiler(),
                     std::string("made a library that cannot be loaded: ") + dlerror());
  }
}

}  // namespace vsensor

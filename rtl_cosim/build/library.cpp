#include "rtl_cosim/build/library.h"

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <iomanip>
#include <sstream>
#include <utility>

#include "base/text.h"
#include "rtl_cosim/build/box_paths.h"
#include "rtl_cosim/build/compiler.h"
#include "rtl_cosim/build/data_paths.h"
#include "rtl_cosim/build/edge_logic.h"
#include "rtl_cosim/build/power_up.h"
#include "rtl_cosim/build/registers.h"
#include "rtl_cosim/build/toolchain.h"
#include "rtl_cosim/build/z_paths.h"
#include "rtl_cosim/design/diagnostic_kinds.h"
#include "rtl_cosim/vhdl/logic_writer.h"
#include "rtl_cosim/vhdl/translation.h"

namespace vsensor {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxLoopsNamed = 3;
constexpr char kRepairFailed[] =
    "a register here is set with = on a clock edge, or to z, and the design does not compile with "
    "that repaired; it is built as it is, and may run unlike hardware";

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
  options.push_back(std::string("-D") + vhdl::kRunMacro);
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
ProcessResult verilate_keeping_z(const Verilator& verilator, const fs::path& scratch,
                                 const std::string& wrapper,
                                 const std::vector<std::string>& options,
                                 std::vector<ZCopy>& copies) {
  const std::string binds = z_driver_binds(copies);
  if (!binds.empty()) {
    ProcessResult result = verilate(verilator, scratch, wrapper + binds, options);
    if (result.status == 0) return result;
  }
  for (ZCopy& copy : copies) copy.module.clear();
  ProcessResult result = verilate(verilator, scratch, wrapper, options);
  if (result.status != 0) verilator.explain(result, wrapper);
  return result;
}

// With the design's races and its registers that hold z repaired, if it has any.
std::optional<Verilator> repair_registers(const Verilator& verilator, const fs::path& scratch,
                                          const Netlist& netlist, const SignalGraph& graph,
                                          std::vector<Repair>& repairs) {
  ModuleVariables races = find_races(graph);
  ModuleVariables floating = find_z_registers(netlist);
  for (const NetlistNode& module : netlist.root().children) {
    if (!verilator.is_ours(netlist.file_of(module))) continue;
    races.erase(module.source_name);
    floating.erase(module.source_name);
  }
  if (races.empty() && floating.empty()) return std::nullopt;
  for (const auto& [module, names] : floating) {
    for (const std::string& name : names) {
      if (races[module].erase(name) != 0) races[module].insert({name + "__low", name + "__high"});
    }
  }
  const std::string text =
      repair_z_registers(verilator.preprocess(scratch).text, floating, repairs);
  return verilator.with_private_copy(repair_races(text, races, repairs));
}

// "%Warning-UNOPTFLAT: file:line:column: Signal unoptimizable: ... 'wrapper.top.name'"
std::vector<std::string> signals_on_loops(std::string_view warnings) {
  std::vector<std::string> signals;
  for (const std::string_view line : split(warnings, '\n')) {
    const auto pieces = split(line, '\'');
    if (!starts_with(line, "%Warning-UNOPTFLAT") || pieces.size() != 3) continue;
    const std::string_view name = pieces[1].substr(pieces[1].find('.') + 1);
    if (name.find("__V") == name.npos) signals.emplace_back(name);
  }
  return signals;
}

// What a build finds out, for the cache: a letter that says what it is, a place and a text.
class Findings {
 public:
  enum : char {
    kStartCheck = 's',
    kLoop = 'l',
    kLostZ = 'z',
    kRepair = 'r',
    kRace = 'R',
    kBox = 'b',
    kBoxOnPath = 'B'
  };

  void add(char what, const SourceLocation& where, const std::string& text = "") {
    out_ << what << std::quoted(where.file) << where.line << std::quoted(text);
  }
  std::string text() const { return out_.str(); }

 private:
  std::ostringstream out_;
};

bool data_can_wait(const Netlist& netlist, const DesignOutline& outline, const Wiring& wiring) {
  std::vector<std::string> data;
  for (const std::string& port : wiring.wrapper_ports) {
    if (starts_with(port, "vs_dout") || starts_with(port, "vs_lane_data")) data.push_back(port);
  }
  return installed_verilator().known() && !outline.has_delays() &&
         only_flip_flops_read(netlist, data);
}

// The loop that is compiled with a design serves one camera. With PIXCLK alone, a burst is faster.
bool wants_clock_loop(const Wiring& wiring, const GeneratedCode& code) {
  const Wiring::Camera& camera = wiring.cameras.front();
  return wiring.cameras.size() == 1 &&
         (!wiring.clocks.empty() || !wiring.memories.empty() || code.has_timers ||
          camera.connection.drives_extclk || (camera.tap && camera.tap->clock.empty()));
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

// Whether the VHDL has a signal, or an inner entity has a port, that is named as the probe ends.
bool may_be_inside(const vhdl::Translation& translation, const PortName& probe) {
  const std::string name = to_lower(split(probe.name, '.').back());
  const auto has_it = [&](const std::vector<vhdl::Object>& objects) {
    return std::any_of(objects.begin(), objects.end(), [&](const vhdl::Object& object) {
      // With a generate block's name before it, or a field's after it.
      return ("_" + name + "_").find("_" + object.name + "_") != std::string::npos;
    });
  };
  for (const vhdl::Translation::Variant& variant : translation.variants()) {
    const vhdl::WorkLibrary& work = variant.circuit->work();
    for (const vhdl::Unit* unit : work.units()) {
      if (has_it(unit->objects) || (unit != &work.top() && has_it(unit->interface.ports)))
        return true;
    }
  }
  return false;
}

}  // namespace

DesignLibrary::DesignLibrary(const Verilator& verilator, const DesignCache& cache,
                             const DesignOutline& outline, const Wiring& wiring, bool trace,
                             const std::function<void()>& on_compile)
    : verilator_(verilator.with_private_copy(outline.private_copy)) {
  const std::vector<std::string> options = compile_options(outline, trace);
  Compiler compiler(cache, verilator_.sources().where);
  const std::string key = join({"library 10", verilator_.cache_key(), compiler.cache_key(),
                                join(options, " "), wiring.wrapper},
                               "\n");

  // The answer is the library's path, reacts_to_data(), skips_idle_edges() and the findings.
  std::istringstream answer(cache.remember(key, [&](const fs::path& scratch) {
    const auto elaborate = [&](const Verilator& with) {
      return elaborate_wrapper(with, scratch, wiring, outline.options);
    };
    const Netlist as_written = elaborate(verilator_);
    const std::vector<std::string> boxed = strings_of(outline.boxes, &EmptyBox::module);
    const SignalGraph graph(as_written, {boxed.begin(), boxed.end()});
    Findings findings;
    for (const bool reaches : boxes_on_path(outline.boxes, as_written, graph)) {
      findings.add(reaches ? Findings::kBoxOnPath : Findings::kBox, {});
    }
    std::vector<Repair> repairs;
    auto repaired = repair_registers(verilator_, scratch, as_written, graph, repairs);
    std::optional<Netlist> again;
    try {
      if (repaired) again.emplace(elaborate(*repaired));
    } catch (const InputError&) {
      repaired.reset();  // A repair must not stop a design that builds without it.
    }
    for (const auto& [where, what, done] : repairs) {
      if (done && repaired) {
        findings.add(Findings::kRepair, where, what);
      } else {
        findings.add(Findings::kRace, where, done ? kRepairFailed : what);
      }
    }
    const Netlist& netlist = again ? *again : as_written;
    std::vector<Repair> tied_resets;
    const std::string wrapper =
        with_power_up_values(wiring.wrapper, netlist, verilator_, tied_resets);
    for (const Repair& note : tied_resets) findings.add(Findings::kRepair, note.where, note.what);
    std::vector<ZCopy> copies = find_z_copies(netlist, wiring.ports.tops(), wiring.pulled_up);
    const ProcessResult verilated =
        verilate_keeping_z(repaired ? *repaired : verilator_, scratch, wrapper, options, copies);
    const bool reacts = !data_can_wait(netlist, outline, wiring);
    const GeneratedCode code = read_generated_code(scratch / "generated");
    EdgeLogicCode edges = !trace && wants_clock_loop(wiring, code)
                              ? write_edge_logic(code, wiring.wrapper_ports)
                              : EdgeLogicCode();
    const auto compile = [&] {
      return compiler.build(code, {wiring.wrapper_ports, trace, reacts, edges.text}, on_compile);
    };
    fs::path library;
    try {
      library = compile();
    } catch (const InputError&) {
      // A shortcut must not stop a design that builds without it.
      if (std::exchange(edges, {}).text.empty()) throw;
      library = compile();
    }
    for (const auto& signals : {find_self_triggers(graph), signals_on_loops(verilated.err)}) {
      for (const std::string& signal : signals) findings.add(Findings::kLoop, {}, signal);
    }
    for (const ZCopy& copy : copies) {
      if (copy.module.empty()) findings.add(Findings::kLostZ, {copy.file, copy.line}, copy.net);
    }
    for (const NetlistNode* stop : find_start_checks(netlist)) {
      findings.add(Findings::kStartCheck, {netlist.file_of(*stop), stop->line});
    }
    std::ostringstream text;
    text << library << ' ' << reacts << ' ' << edges.skips_idle_edges << ' ' << findings.text();
    return DesignCache::Result{text.str(), verilator_.inputs(as_written.files()), {library}};
  }));
  fs::path library;
  answer >> library >> reacts_to_data_ >> skips_idle_edges_;
  for (const Repair& repair : outline.repairs) {
    remarks_.push_back({kSourceRepaired, repair.what, verilator_.real_place(repair.where)});
  }
  read_findings(answer, outline);

  if (const auto& translation = verilator_.sources().vhdl) {
    for (const auto& [message, where] : translation->notes()) {
      remarks_.push_back({kVhdlSource, message, where});
    }
    for (const PortName& probe : wiring.probes) {
      if (!may_be_inside(*translation, probe)) continue;
      remarks_.push_back({kVhdlUnchecked,
                          "the translation is not checked for " + in_quotes(probe.name) +
                              ": only the VHDL's outer ports are compared with GHDL's simulation",
                          probe.where});
    }
  }

  // It is never closed: Verilator's library leaves destructors with each thread that ran it.
  void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle != nullptr) functions_ = static_cast<abi::Functions*>(dlsym(handle, "vsensor_design"));
  if (functions_ == nullptr) {
    throw tool_error(installed_compiler(),
                     std::string("made a library that cannot be loaded: ") + dlerror());
  }
}

void DesignLibrary::read_findings(std::istream& text, const DesignOutline& outline) {
  std::vector<std::string> loops;
  auto box = outline.boxes.begin();
  SourceLocation staged;
  std::string words;
  for (char what = 0;
       text >> what >> std::quoted(staged.file) >> staged.line >> std::quoted(words);) {
    const SourceLocation where = verilator_.real_place(staged);
    if (what == Findings::kStartCheck) {
      start_checks_.insert({staged.file, staged.line});
    } else if (what == Findings::kLoop) {
      if (loops.size() < kMaxLoopsNamed) loops.push_back(in_quotes(words));
    } else if (what == Findings::kRepair || what == Findings::kRace) {
      remarks_.push_back({what == Findings::kRace ? kBlockingRace : kSourceRepaired, words, where});
    } else if (what == Findings::kLostZ) {
      remarks_.push_back(
          {kZLost,
           fmt::format("Verilator turns the z on {} into 0, so the pad behind it is "
                       "not released; assign the z to the pad itself, or name the "
                       "signal that pulls it low, as in {{in: sda, oe: setup.sda_pull}}",
                       in_quotes(words)),
           where});
    } else if (box != outline.boxes.end()) {
      remarks_.push_back(box_warning(*box++, what == Findings::kBoxOnPath));
    }
  }
  if (!loops.empty()) oscillation_hint_ = "; logic loops through " + join(loops, ", ");
  if (!outline.has_delays()) {
    oscillation_hint_ += "; # delays are ignored, so if one sets the pace, add `delays: honour`";
  }
}

}  // namespace vsensor

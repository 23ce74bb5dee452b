#include "cli/run/run_flags.h"

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "cli/html/page.h"
#include "cli/terminal/terminal.h"
#include "testbenches/run/interrupt.h"

namespace vsensor {
namespace {

std::vector<Parameter> flags_of_run() {
  return {
      {"--sensor", "S", "The part; see `vsensor list`", Count::optional, part_names()},
      {"--extclk", "F",
       "The input clock, such as 48MHz (default: a register file's, or the part's own)"},
      kOptionFlag,
      {"--init", "FILE", "A register sequence to apply first; may repeat", Count::any_number},
      kPresetFlag,
      kIncludeFlag,
      kDefineFlag,
      {"--size", "WxH", "Set the sensor up for frames of this size first, such as 640x480"},
      {"--scene", "SCENE", "A picture, chart:NAME, flat:LEVEL or raw:FILE (default: chart:colour)"},
      {"--frames", "N", "End the steps by capturing N frames (default with no scenario: 1)"},
      {"--rtl", "DESIGN", "Co-simulate with the design in this design file"},
      {"--level", "L", "How the pins are simulated (default: lockstep)", Count::optional,
       kLevelNames},
      {"--wave", "FILE", "Write a waveform, .vcd or .fst"},
      {"--wave-scope", "NAME", "Record only this instance or signal, such as core.fifo; may repeat",
       Count::any_number},
      {"--wave-depth", "N", "Record only N levels of each scope; 1 is its own signals"},
      {"--noise", "N", "Sensor noise (default: on)", Count::optional, {"off", "on"}},
      {"--seed", "N", "The seed of everything random (default: 1)"},
      {"--images",
       "I",
       "PGM and PNG, PGM alone, or no pictures (default: all)",
       Count::optional,
       {"all", "raw", "none"}},
      {"--dng", "", "Also write each frame as DNG"},
      kStrictFlag,
      {"--out", "DIR", "The folder for reports and pictures (default: vsensor-out)"}};
}

}  // namespace

std::vector<Parameter> with_run_flags(const std::vector<Parameter>& own,
                                      const std::vector<std::string>& left_out) {
  std::vector<Parameter> all = own;
  for (const Parameter& flag : flags_of_run()) {
    const auto replaces = [&](const Parameter& other) { return other.name == flag.name; };
    if (std::none_of(own.begin(), own.end(), replaces) &&
        std::count(left_out.begin(), left_out.end(), flag.name) == 0) {
      all.push_back(flag);
    }
  }
  return all;
}

ScenarioRequest run_request(const Arguments& arguments) {
  ScenarioRequest request = arguments.scenario_request();
  request.file = arguments.get("SCENARIO").value_or("");
  request.scene = arguments.get("--scene");
  request.frames = arguments.integer("--frames", 0, kMaxFrames);
  if (const auto size = arguments.get("--size")) request.size = parse_frame_size(*size, {"--size"});
  request.rtl = arguments.get("--rtl");
  for (const Level level : {Level::pins, Level::lockstep, Level::tlm}) {
    if (arguments.get("--level") == kLevelNames[static_cast<int>(level)]) request.level = level;
  }
  if (arguments.has("--noise")) request.noise = arguments.get("--noise") == "on";
  request.seed = arguments.seed();
  return request;
}

int run_and_report(const Arguments& arguments,
                   const std::function<Scenario(RunOptions&)>& prepare) {
  RunOptions options;
  options.out = arguments.out();
  options.page = run_page;
  options.wave = arguments.get("--wave").value_or("");
  for (const std::string& name : arguments.all("--wave-scope")) {
    options.wave_selection.scopes.push_back({name, {"--wave-scope"}});
  }
  options.wave_selection.depth = arguments.integer("--wave-depth", 1, kMaxWaveDepth);
  for (const char* flag : {"--wave-scope", "--wave-depth"}) {
    if (arguments.has(flag) && options.wave.empty())
      throw InputError({flag}, "it needs --wave FILE");
  }
  const std::string images = arguments.get("--images").value_or("all");
  options.images = images == "all" ? Images::all : images == "raw" ? Images::raw : Images::none;
  options.dng = arguments.has("--dng");
  Terminal terminal(options);
  const Scenario scenario = prepare(options);
  options.on_begin = catch_interrupts;
  const RunResult result = run_scenario(scenario, options);
  terminal.print_summary(result);
  if (result.interrupted) {
    // A shell stops its script only if the command dies of the signal.
    std::fflush(nullptr);
    std::signal(interrupt_signal(), SIG_DFL);
    std::raise(interrupt_signal());
  }
  return result.passed() ? kPassed : kFailed;
}

}  // namespace vsensor

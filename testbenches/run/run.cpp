#include "testbenches/run/run.h"

#include <optional>

#include "base/output_file.h"
#include "rtl_cosim/build/design.h"
#include "testbenches/kernel/levels.h"
#include "testbenches/run/interrupt.h"
#include "testbenches/run/report.h"
#include "testbenches/run/run_recorder.h"
#include "testbenches/simulation/simulation.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {
namespace {

RunResult simulate(const Scenario& scenario, SimulationSettings settings, Level level,
                   RunRecorder& recorder, Time until = 0) {
  settings.pixels = settings.pixels || scenario.needs_pixels;
  settings.plain_design = level == Level::pins;
  Simulation simulation(std::move(settings), recorder,
                        level == Level::pins  ? make_pins_scheduler
                        : level == Level::tlm ? make_tlm_scheduler
                                              : make_lockstep_scheduler);
  RunResult result = simulation.run([&] {
    scenario.play(simulation);
    simulation.wait(until - simulation.now());
  });
  result.scenario = scenario.name;
  result.level = kLevelNames[static_cast<std::size_t>(level)];
  return result;
}

// A run repeats itself exactly, so this one plays it again and records only the moment.
void record_mismatch(const Scenario& scenario, const RunOptions& options, OutputFolder& folder,
                     RtlResult& rtl) {
  const std::optional<Design> design = scenario.build_design({true, options.on_compile});
  const std::filesystem::path file = folder.claim("mismatch.vcd");
  Waveform waveform(file);
  RunOptions silent;
  silent.on_progress = options.on_progress;
  SimulationSettings settings = scenario.settings;
  settings.design = &*design;
  settings.pixels = false;
  settings.quiet_design = true;
  const RunRecorder::Window window{rtl.first_mismatch->wave_from, rtl.first_mismatch->wave_to};
  RunRecorder recorder(scenario, silent, nullptr, &waveform, window);
  waveform.finish(simulate(scenario, settings, Level::lockstep, recorder, window.to).simulated);
  rtl.wave_file = file.filename().string();
}

// Of the camera whose output went wrong first, if any did.
RtlResult* first_wrong_output(RunResult& result) {
  RtlResult* first = nullptr;
  const auto consider = [&](std::optional<RtlResult>& rtl) {
    if (!rtl || !rtl->first_mismatch) return;
    if (first == nullptr || rtl->first_mismatch->time < first->first_mismatch->time) first = &*rtl;
  };
  consider(result.rtl);
  for (CameraResult& camera : result.more_cameras) consider(camera.rtl);
  return first;
}

}  // namespace

RunResult run_scenario(const Scenario& scenario, const RunOptions& options) {
  if (!options.wave.empty()) check_wave_name(options.wave);
  WaveSelection selection = options.wave_selection;
  if (selection.scopes.empty()) selection.scopes = scenario.wave_selection.scopes;
  if (!selection.depth) selection.depth = scenario.wave_selection.depth;
  const std::vector<CameraSettings>& cameras = scenario.settings.cameras;
  const bool trace = !options.wave.empty() && wave_needs_design(selection, cameras);
  const std::optional<Design> design = scenario.build_design({trace, options.on_compile});
  // First, so that a name that cannot be written does not cost the last run's results.
  std::optional<Waveform> waveform;
  if (!options.wave.empty()) {
    check_wave_selection(selection, cameras, design && trace ? &*design : nullptr);
    make_folder(options.wave.parent_path());
    waveform.emplace(options.wave, selection);
  }
  std::optional<OutputFolder> folder;
  std::optional<PictureWriter> pictures;
  if (!options.out.empty()) {
    folder.emplace(options.out, scenario.inputs);
    folder->check_free("report.json");
    folder->check_free("report.html");
    if (options.on_folder) options.on_folder(*folder);
    pictures.emplace(*folder, scenario.settings, options.images, options.dng || scenario.dng);
  }
  if (options.on_begin) options.on_begin();

  SimulationSettings settings = scenario.settings;
  settings.design = design ? &*design : nullptr;
  settings.pixels = options.pixels;
  settings.quiet_design = options.quiet_design;
  RunRecorder recorder(scenario, options, pictures ? &*pictures : nullptr,
                       waveform ? &*waveform : nullptr);
  RunResult result =
      simulate(scenario, settings, scenario.level.value_or(Level::lockstep), recorder);
  if (waveform) waveform->finish(result.simulated);
  result.wave_file = options.wave.string();
  if (!folder || !pictures) return result;
  RtlResult* wrong = first_wrong_output(result);
  if (wrong != nullptr && !result.passed() && !result.interrupted) {
    try {
      record_mismatch(scenario, options, *folder, *wrong);
    } catch (const InputError&) {
      // Ctrl-C also ends the compiler, and must not cost the report.
      if (interrupt_signal() == 0) throw;
    }
  }
  // report.json comes last, so that all it names is there once it is.
  const std::string page = options.page ? options.page(result) : "";
  pictures->finish();
  if (options.page) write_file(folder->claim("report.html"), page);
  write_report(folder->claim("report.json"), result);
  return result;
}

}  // namespace vsensor

#include "testbenches/run/run.h"

#include <optional>

#include "base/output_file.h"
#include "testbenches/bench/bench.h"
#include "testbenches/run/interrupt.h"
#include "testbenches/run/picture_writer.h"
#include "testbenches/run/report.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {
namespace {

// The design of the options if they have one, else the scenario's, built now.
std::optional<Design> design_for(const Scenario& scenario, const RunOptions& options) {
  std::optional<Design> design;
  if (options.design != nullptr) {
    design = *options.design;
  } else if (scenario.design) {
    design.emplace(*scenario.design, *scenario.part,
                   BuildOptions{!options.wave.empty(), options.on_compile});
  } else {
    return design;
  }
  for (const DesignStep& step : scenario.design_steps) design->check(step);
  return design;
}

// A run repeats itself exactly, so this one plays it again and records only the moment.
void record_mismatch(const Scenario& scenario, const Design& untraced, const RunOptions& options,
                     OutputFolder& folder, RtlResult& rtl) {
  const Design design(untraced.file(), *scenario.part, {true, options.on_compile});
  const std::filesystem::path file = folder.claim("mismatch.vcd");
  Waveform waveform(file, *scenario.part);
  RunOptions silent;
  silent.pixels = false;
  silent.quiet_design = true;
  silent.on_progress = options.on_progress;
  const TimeWindow window{rtl.first_mismatch->wave_from, rtl.first_mismatch->wave_to};
  waveform.finish(Bench(scenario, silent, {&design, nullptr, &waveform, window}).run().simulated);
  rtl.wave_file = file.filename().string();
}

}  // namespace

Level level_of(const Scenario& scenario) { return scenario.level.value_or(Level::lockstep); }

RunResult run_scenario(const Scenario& scenario, const RunOptions& options) {
  if (!options.wave.empty()) check_wave_name(options.wave);
  const std::optional<Design> design = design_for(scenario, options);
  BenchEquipment equipment{design ? &*design : nullptr};
  // First, so that a name that cannot be written does not cost the last run's results.
  std::optional<Waveform> waveform;
  if (!options.wave.empty()) {
    make_folder(options.wave.parent_path());
    equipment.waveform = &waveform.emplace(options.wave, *scenario.part);
  }
  std::optional<OutputFolder> folder;
  std::optional<PictureWriter> pictures;
  if (!options.out.empty()) {
    folder.emplace(options.out, scenario.inputs);
    folder->check_free("report.json");
    folder->check_free("report.html");
    equipment.pictures =
        &pictures.emplace(*folder, *scenario.part, options.images, options.dng || scenario.dng);
  }
  if (options.on_begin) options.on_begin();

  RunResult result = Bench(scenario, options, equipment).run();
  if (waveform) waveform->finish(result.simulated);
  result.wave_file = options.wave.string();
  if (!folder || !pictures) return result;
  if (design && result.rtl && result.rtl->first_mismatch && !result.passed() &&
      !result.interrupted) {
    try {
      record_mismatch(scenario, *design, options, *folder, *result.rtl);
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

#include "testbenches/run/run.h"

#include <optional>

#include "testbenches/bench/bench.h"
#include "testbenches/html/run_page.h"
#include "testbenches/run/picture_writer.h"
#include "testbenches/run/report.h"
#include "testbenches/wave/waveform.h"

namespace vsensor {

Level level_of(const Scenario& scenario) { return scenario.level.value_or(Level::lockstep); }

RunResult run_scenario(const Scenario& scenario, const RunOptions& options) {
  if (!options.wave.empty()) check_wave_name(options.wave);
  std::optional<OutputFolder> folder;
  std::optional<PictureWriter> pictures;
  if (!options.out.empty()) {
    folder.emplace(options.out, scenario.inputs);
    folder->check_free("report.json");
    folder->check_free("report.html");
    pictures.emplace(*folder, *scenario.part, options.images, options.dng || scenario.dng);
  }
  if (options.on_begin) options.on_begin();
  std::optional<Waveform> waveform;
  if (!options.wave.empty()) {
    make_folder(options.wave.parent_path());
    waveform.emplace(options.wave, *scenario.part);
  }

  RunResult result =
      Bench(scenario, options, pictures ? &*pictures : nullptr, waveform ? &*waveform : nullptr)
          .run();
  if (waveform) waveform->finish(result.simulated);
  result.wave_file = options.wave.string();
  if (!folder) return result;
  // report.json comes last, so that all it names is there once it is.
  const std::string page = run_page(result);
  pictures->finish();
  write_file(folder->claim("report.html"), page);
  write_file(folder->claim("report.json"), report_json(result));
  return result;
}

}  // namespace vsensor

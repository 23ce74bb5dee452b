// Waveforms with all the signals of the reference board at 640 x 480, with noise and the scoreboard
// on, against Verilator's own FST trace of that board in a bare loop. The VCD needs 3 GB of
// temporary space.

#include <stdexcept>

#include "base/tests/support/support.h"
#include "benchmarks/baselines.h"
#include "benchmarks/ratio.h"
#include "rtl_cosim/design/design_file.h"
#include "testbenches/run/run.h"

namespace vsensor::benchmarks {
namespace {

double board_wave_rate(const std::string& name) {
  DesignFile board = read_design_file(testing::source_path("rtl_cosim/rtl/board/vga_camera.yaml"));
  board.sources.parameters.clear();
  ScenarioRequest request;
  request.design = std::make_shared<const DesignFile>(std::move(board));
  request.frames = 1;
  const Scenario scenario = load_scenario(request);
  scenario.build_design({true, {}});

  const testing::Scratch folder;
  RunOptions options;
  options.wave = folder.path() / name;
  return rate_of([&] {
    const RunResult result = run_scenario(scenario, options);
    if (!result.passed()) throw std::runtime_error(result.failures.front().message);
    for (const Diagnostic& diagnostic : result.diagnostics) {
      if (diagnostic.id == "wave-stopped") throw std::runtime_error(diagnostic.message);
    }
    return to_seconds(result.simulated) * result.extclk.hertz();
  });
}

double traced_board_loop_rate() {
  const testing::Scratch folder;
  return board_loop_rate(folder.path() / "board.fst");
}

const bool kBoardFst = add_ratio(
    "board_fst/verilator_fst", 1, [] { return board_wave_rate("board.fst"); },
    traced_board_loop_rate);
const bool kBoardVcd = add_ratio(
    "board_vcd/verilator_fst", 1, [] { return board_wave_rate("board.vcd"); },
    traced_board_loop_rate);

}  // namespace
}  // namespace vsensor::benchmarks

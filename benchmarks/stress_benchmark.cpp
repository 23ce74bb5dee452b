// `stress` on the reference board with a long start-up, against the same runs from power-up on one
// processor. This counts real time, so it needs two processors that are otherwise idle.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <chrono>

#include "base/tests/support/support.h"
#include "benchmarks/ratio.h"
#include "testbenches/stress/stress.h"

namespace vsensor::benchmarks {
namespace {

// 84 ms at 100 MHz, as long as the reset timer of Terasic's DE2 camera design: 4.2 million clocks
// of 50 MHz. Public boards take from 3 to 34 million such clocks to start, and the ratio grows with
// that.
constexpr int kBoardResetClocks = 1 << 23;
constexpr double kStressTarget = 5;

struct StressTime {
  double real_s = 0;
  double cpu_s = 0;
};

StressTime time_stress(const Design& design, const Part& part, int jobs, bool snapshot) {
  StressOptions options;
  options.jobs = jobs;
  options.snapshot = snapshot;
  const double cpu_before = cpu_seconds();
  const auto began = std::chrono::steady_clock::now();
  const StressResult result = run_stress(design, part, options);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  if (result.failure) throw std::runtime_error(result.failure->message);
  if (!result.why_no_snapshot.empty()) throw std::runtime_error(result.why_no_snapshot);
  return {taken.count(), cpu_seconds() - cpu_before};
}

// One round, as the baseline is long.
void stress_row(benchmark::State& state) {
  try {
    DesignFile file = read_design_file(testing::source_path("rtl_cosim/rtl/board/vga_camera.yaml"));
    file.sources.parameters.push_back({"RESET_CLOCKS", std::to_string(kBoardResetClocks)});
    const Part& part = find_part("mt9t031");
    const Design design(file, part);
    while (state.KeepRunning()) {
      const StressTime ours = time_stress(design, part, 2, true);
      const StressTime baseline = time_stress(design, part, 1, false);
      const double ratio = baseline.real_s / ours.real_s;
      state.counters["seconds"] = ours.real_s;
      state.counters["cpu_seconds"] = ours.cpu_s;
      state.counters["baseline_seconds"] = baseline.real_s;
      state.counters["baseline_cpu_seconds"] = baseline.cpu_s;
      state.counters["ratio"] = ratio;
      state.SetLabel(
          fmt::format("target {:g}: {}", kStressTarget, ratio >= kStressTarget ? "met" : "MISSED"));
    }
  } catch (const std::exception& error) {
    state.SkipWithError(error.what());
  }
}

BENCHMARK(stress_row)->Name("stress/from_power_up")->Iterations(1)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace vsensor::benchmarks

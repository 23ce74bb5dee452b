// Lockstep co-simulation with the scoreboard on, on each part's default frames with noise on.

#include <fmt/core.h>

#include <stdexcept>

#include "base/tests/support/support.h"
#include "benchmarks/baselines.h"
#include "benchmarks/ratio.h"
#include "testbenches/run/run.h"

namespace vsensor::benchmarks {
namespace {

Scenario cosim_scenario(std::string_view part, int frames, const std::string& design = "") {
  ScenarioRequest request;
  request.sensor = part;
  request.frames = frames;
  if (!design.empty()) request.rtl = testing::source_path("rtl_cosim/rtl/" + design + ".yaml");
  return load_scenario(request);
}

MeasuredFrame default_frame_of(std::string_view part) {
  return run_scenario(cosim_scenario(part, 2)).frames.back().measured;
}

// Only the frames count, from the end of the first: the idle clocks before it are cheaper.
double lockstep_rate(std::string_view part, const std::string& design, int frames) {
  RunOptions options;
  double began = 0;
  options.on_progress = [&](Time /*now*/, std::size_t captured) {
    if (captured > 0 && began == 0) began = cpu_seconds();
  };
  const RunResult result = run_scenario(cosim_scenario(part, frames + 1, design), options);
  const double seconds = cpu_seconds() - began;
  if (!result.passed()) throw std::runtime_error(result.failures.front().message);
  return static_cast<double>(frames * result.frames.back().measured.period_clocks.value_or(0)) /
         seconds;
}

// At 640 x 480, to its display. The clocks count from the end of the first frame to that of the
// run.
double board_rate() {
  constexpr int kFrames = 10;
  DesignFile board = read_design_file(testing::source_path("rtl_cosim/rtl/board/vga_camera.yaml"));
  board.sources.parameters.clear();
  ScenarioRequest request;
  request.design = std::make_shared<const DesignFile>(std::move(board));
  request.frames = kFrames;
  RunOptions options;
  double began = 0;
  Time first = 0;
  options.on_progress = [&](Time now, std::size_t captured) {
    if (captured == 0 || began != 0) return;
    began = cpu_seconds();
    first = now;
  };
  const RunResult result = run_scenario(load_scenario(request), options);
  const double seconds = cpu_seconds() - began;
  if (!result.passed()) throw std::runtime_error(result.failures.front().message);
  return to_seconds(result.simulated - first) * result.frames.back().measured.pixclk_hz / seconds;
}

// Whole commands a second, from the process's start to its report, with nothing to simulate.
double cached_start_rate() {
  const testing::Scratch folder;
  const auto start = [&] {
    const ProcessResult result =
        folder.vsensor({"run", "--sensor", "mt9t031", "--frames", "0", "--rtl",
                        testing::source_path("rtl_cosim/rtl/capture.yaml")});
    if (result.status != 0) throw std::runtime_error(result.err);
    return 1.0;
  };
  start();
  return rate_of(start);
}

// The inverse of the command's peak memory, so that more is better, as with a rate.
double memory_thrift(int frames) {
  const testing::Scratch folder;
  // GNU time, since a child's own figure begins at that of the process that forks it.
  const auto peak_kib = [&](int count) {
    const ProcessResult result =
        folder.run({"time", "-f%M", "-opeak", testing::build_path("bin/vsensor"), "run", "--sensor",
                    "mt9t031", "--frames", std::to_string(count), "--images", "none", "--rtl",
                    testing::source_path("rtl_cosim/rtl/capture.yaml")});
    if (result.status != 0) throw std::runtime_error(result.err);
    return std::stod(folder.read("peak"));
  };
  peak_kib(0);  // Builds the design, so that the compiler's memory does not count.
  return 1 / peak_kib(frames);
}

bool add_cosim_ratios() {
  constexpr int kTimedFrames = 8;
  constexpr double kLongestStartSeconds = 0.3;
  for (const Part* part : all_parts()) {
    add_ratio(
        fmt::format("lockstep_{}/bare_loop", part->name), 1.7,
        [part] { return lockstep_rate(part->name, "capture", kTimedFrames); },
        [part] { return bare_loop_rate(default_frame_of(part->name)); });
  }
  add_ratio(
      "lockstep/usual_way", 20, [] { return lockstep_rate("mt9t031", "capture", kTimedFrames); },
      [] { return usual_way_rate(); });
  add_ratio(
      "two_clocks/bare_loop", 1.5, [] { return lockstep_rate("mt9t031", "axis_capture", 2); },
      two_clock_loop_rate);
  add_ratio("board/bare_loop", 2, board_rate, [] { return board_loop_rate(); });
  add_ratio(
      "memory_10_frames/memory_100_frames", 0.95, [] { return memory_thrift(100); },
      [] { return memory_thrift(10); });
  return add_ratio("cached_start/300ms", 1, cached_start_rate,
                   [] { return 1 / kLongestStartSeconds; });
}

const bool kCosimRatios = add_cosim_ratios();

}  // namespace
}  // namespace vsensor::benchmarks

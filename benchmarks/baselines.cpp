#include "benchmarks/baselines.h"

#include <cstdlib>
#include <set>
#include <stdexcept>

#include "base/tests/support/support.h"
#include "benchmarks/ratio.h"

namespace vsensor::benchmarks {
namespace {

MeasuredFrame default_mt9t031_frame() {
  MeasuredFrame frame;
  frame.width = 2048;
  frame.height = 1536;
  frame.line_clocks = 2559;
  frame.period_clocks = 1562 * frame.line_clocks;
  return frame;
}

void run_or_throw(const ProcessRequest& request) {
  const ProcessResult result = run_process(request);
  if (result.status != 0) throw std::runtime_error(request.arguments[0] + ": " + result.err);
}

std::string baseline_program(const std::string& name, const std::filesystem::path& top,
                             const char* mode, bool fst = false) {
  static std::set<std::string> built;
  const std::filesystem::path folder =
      testing::build_path("benchmark-baselines/" + name + (fst ? "_fst" : ""));
  const std::filesystem::path rtl = testing::source_path("rtl_cosim/rtl");
  if (built.count(folder) == 0) {
    make_folder(folder);
    // Verilator insists on these, even where the compiler finds SystemC by itself.
    setenv("SYSTEMC_INCLUDE", "/usr/include", 0);
    setenv("SYSTEMC_LIBDIR", "/usr/lib", 0);
    run_or_throw({{"verilator",
                   mode,
                   fst ? "--trace-fst" : "--no-trace",
                   "--exe",
                   "--build",
                   "-O3",
                   "--Mdir",
                   folder,
                   "-o",
                   name,
                   "-MAKEFLAGS",
                   "OPT_FAST=-O2 OPT_GLOBAL=-O2",
                   "-CFLAGS",
                   "-fno-tree-vectorize",
                   "-y",
                   rtl,
                   "-y",
                   rtl / "board",
                   "--top-module",
                   top.stem(),
                   rtl / top,
                   testing::source_path("benchmarks/cosim_baselines/" + name + ".cpp")}});
    built.insert(folder);
  }
  return folder / name;
}

// The programs fail unless every pixel came out of the design.
double baseline_rate(const std::string& program, const MeasuredFrame& frame, std::int64_t frames,
                     const std::string& vcd = "") {
  const std::int64_t period = frame.period_clocks.value_or(0);
  return rate_of([&] {
    run_or_throw(
        {{program, std::to_string(frame.width), std::to_string(frame.height),
          std::to_string(frame.line_clocks), std::to_string(period), std::to_string(frames), vcd},
         testing::source_path("rtl_cosim/rtl")});  // The board loads its ROM from there.
    return static_cast<double>(frames * period);
  });
}

}  // namespace

double bare_loop_rate(const MeasuredFrame& frame) {
  constexpr std::int64_t kBareClocks = 20'000'000;
  return baseline_rate(baseline_program("bare_loop", "capture.v", "--cc"), frame,
                       kBareClocks / frame.period_clocks.value_or(kBareClocks) + 1);
}

double bare_loop_rate() { return bare_loop_rate(default_mt9t031_frame()); }

double two_clock_loop_rate() {
  return baseline_rate(baseline_program("two_clock_loop", "axis_capture.v", "--cc"),
                       default_mt9t031_frame(), 1);
}

double board_loop_rate(const std::filesystem::path& fst) {
  // As rtl_cosim/rtl/mt9t031_vga.hex sets it.
  MeasuredFrame frame;
  frame.width = 640;
  frame.height = 480;
  frame.line_clocks = 1030;
  frame.period_clocks = 496 * frame.line_clocks;
  const std::filesystem::path top = testing::source_path("benchmarks/cosim_baselines/bare_board.v");
  return baseline_rate(baseline_program("board_loop", top, "--cc", !fst.empty()), frame,
                       fst.empty() ? 8 : 4, fst);
}

double usual_way_rate(const std::filesystem::path& vcd) {
  return baseline_rate(baseline_program("usual_way", "capture.v", "--sc"), default_mt9t031_frame(),
                       1, vcd);
}

}  // namespace vsensor::benchmarks

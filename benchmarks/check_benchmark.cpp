// `vsensor check` of the reference board with an empty cache, against what the same job costs with
// Verilator alone: `verilator --binary` of that board, and its bare loop. Both sides count CPU
// time, so check gains nothing here from compiling on several cores.

#include <cstdlib>
#include <stdexcept>

#include "base/tests/support/support.h"
#include "base/text.h"
#include "base/units.h"
#include "benchmarks/baselines.h"
#include "benchmarks/ratio.h"

namespace vsensor::benchmarks {
namespace {

constexpr double kBoardPixelClock = 48e6;

struct CheckCosts {
  double check_seconds = 0;
  double build_seconds = 0;
  double seconds_per_clock = 0;  // Of the bare loop.
  // Periods of the pixel clock from power-up on, the start-up included.
  double trial_clocks = 0;
  double verdict_clocks = 0;
};

double cpu_seconds_of(const std::vector<std::string>& command, const testing::Scratch& folder,
                      std::string& out) {
  const double before = cpu_seconds();
  const ProcessResult result = folder.run(command);
  if (result.status != 0) throw std::runtime_error(command[0] + ": " + result.out + result.err);
  out = result.out;
  return cpu_seconds() - before;
}

// From a row such as "time         85.7 ms simulated in 3 s".
double clocks_in_row(const std::string& out, const std::string& row) {
  const std::size_t begin = out.find("\n" + row + " ");
  const std::size_t end = out.find(" simulated", begin);
  if (end == std::string::npos) throw std::runtime_error("check printed no row " + row);
  const std::string_view time =
      trim(std::string_view(out).substr(0, end).substr(begin + 1 + row.size()));
  return to_seconds(parse_duration(time, {})) * kBoardPixelClock;
}

// It takes so long that it is done once, for every round of both rows.
const CheckCosts& check_costs() {
  static const CheckCosts costs = [] {
    const testing::Scratch folder;
    const std::filesystem::path rtl = testing::source_path("rtl_cosim/rtl");
    CheckCosts measured;
    std::string out;
    // An empty OBJCACHE keeps ccache out.
    measured.build_seconds =
        cpu_seconds_of({"verilator", "--binary", "-MAKEFLAGS", "OBJCACHE=", "-y", rtl, "-y",
                        rtl / "board", "--top-module", "bare_board",
                        testing::source_path("benchmarks/cosim_baselines/bare_board.v")},
                       folder, out);
    measured.seconds_per_clock = 1 / board_loop_rate();
    measured.check_seconds =
        cpu_seconds_of({"env", "VSENSOR_CACHE=" + (folder.path() / "cache").string(),
                        testing::build_path("bin/vsensor"), "check", rtl / "board"},
                       folder, out);
    measured.trial_clocks = clocks_in_row(out, "trials");
    measured.verdict_clocks = clocks_in_row(out, "time");
    return measured;
  }();
  return costs;
}

// At most 1.5 times as long.
bool add_check_row(const std::string& name, bool counts_trials) {
  return add_ratio(
      name, 1 / 1.5, [] { return 1 / check_costs().check_seconds; },
      [=] {
        const CheckCosts& costs = check_costs();
        const double clocks = costs.verdict_clocks + (counts_trials ? costs.trial_clocks : 0);
        return 1 / (costs.build_seconds + clocks * costs.seconds_per_clock);
      });
}

const bool kCheckRow = add_check_row("check/build+loop, all clocks", true);
const bool kVerdictRow = add_check_row("check/build+loop, verdict's clocks", false);

}  // namespace
}  // namespace vsensor::benchmarks

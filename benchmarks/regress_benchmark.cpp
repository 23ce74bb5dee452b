// How `vsensor regress` gains from a second processor. This one counts real time, not CPU time, so
// it needs two processors that are otherwise idle.

#include <fmt/core.h>

#include <chrono>
#include <stdexcept>

#include "base/tests/support/support.h"
#include "benchmarks/ratio.h"

namespace vsensor::benchmarks {
namespace {

double scenarios_per_second(int jobs) {
  constexpr int kScenarios = 200;
  const testing::Scratch scratch;
  for (int i = 0; i < kScenarios; ++i) {
    scratch.write(fmt::format("suite/{}.yaml", i),
                  fmt::format("sensor: mt9t031\nseed: {}\nsteps:\n"
                              "  - write: [row_size, 47, 63]\n  - write: [shutter_width, 40]\n"
                              "  - write: [0x0B, 1]\n  - capture: 2\n"
                              "  - expect: {{width: 64, height: 48}}\n",
                              i));
  }
  const auto began = std::chrono::steady_clock::now();
  const ProcessResult result = scratch.vsensor({"regress", "suite", "-j", std::to_string(jobs)});
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  if (result.status != 0) throw std::runtime_error(result.out + result.err);
  return kScenarios / taken.count();
}

// At most 0.6 of the time.
const bool kRegressRow = add_ratio(
    "regress -j 2/-j 1", 1 / 0.6, [] { return scenarios_per_second(2); },
    [] { return scenarios_per_second(1); });

}  // namespace
}  // namespace vsensor::benchmarks

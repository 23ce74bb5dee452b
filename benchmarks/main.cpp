#include <benchmark/benchmark.h>

#include <cstdlib>

#include "base/tests/support/support.h"

// The SystemC library refers to this. Cases that use the kernel start it themselves.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return 1; }

int main(int argc, char* argv[]) {
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  setenv("VSENSOR_CACHE", vsensor::testing::build_path("design-cache").c_str(), 0);
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
}

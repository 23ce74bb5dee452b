// libFuzzer's entry, for the target that VSENSOR_FUZZ_TARGET names.

#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.h"

// The SystemC library refers to this.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) { return 1; }

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* name = std::getenv("VSENSOR_FUZZ_TARGET");
  static const auto& target = vsensor::fuzz::targets().at(name != nullptr ? name : "txt");
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}

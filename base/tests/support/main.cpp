#include <gtest/gtest.h>

#include <cstdlib>

#include "base/tests/support/support.h"

// Declared here so that tests of kernel-free code need not compile the SystemC headers.
extern "C" int sc_elab_and_sim(int argc, char* argv[]);

extern "C" int sc_main(int argc, char* argv[]) {
  ::testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}

int main(int argc, char* argv[]) {
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  // Defaults, which the environment may override: seeded properties, and a design cache that the
  // tests share with each other but not with the user.
  setenv("RC_PARAMS", "seed=1 max_success=50", 0);
  setenv("VSENSOR_CACHE", vsensor::testing::build_path("design-cache").c_str(), 0);
  return sc_elab_and_sim(argc, argv);
}

#include "testbenches/tests/verdicts/bench_run.h"

namespace vsensor::testing {
namespace {

TEST(VendorCells, AreFoundByNameAndBehaveAsDocumented) {
  const Scratch folder;
  folder.write("wait.yaml", "sensor: mt9t031\nsteps:\n  - wait: 5us\n");
  const ProcessResult run = folder.vsensor({"run", "wait.yaml", "--rtl", fixture("cells.yaml")});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(contains(run.out + run.err, "every cell has been tried"));
}

}  // namespace
}  // namespace vsensor::testing

// Expectations that would pass too much.

#include <gtest/gtest.h>

#include "testbenches/tests/run/running.h"

namespace vsensor::testing {
namespace {

TEST(Expectation, ExcusesOnlyTheOccurrencesThatItCounted) {
  const RunFolder folder;
  const std::string first = "  - write: [0x00, 1]\n";
  const std::string other = "  - write: [0xFF, 1]\n";
  const std::string expect = "  - expect: {diagnostic: read-only-register, message: R0x00}\n";
  const std::vector<std::pair<std::string, int>> cases{{first + expect, 0},
                                                       {first + first + expect, 0},
                                                       {first + expect + first + expect, 0},
                                                       {first + expect + first, 1},
                                                       {first + expect + other, 1},
                                                       {first + other + expect, 1}};
  for (const auto& [steps, status] : cases) {
    EXPECT_EQ(folder.play("sensor: mt9t031\nstrict: true\nsteps:\n" + steps).status, status)
        << steps;
  }
}

TEST(Expectation, OneThatCannotFailIsAWarning) {
  const RunFolder folder;
  const std::string captured = kSmallFrames + "  - capture: 1\n";
  ASSERT_EQ(folder.play(captured, {"--strict", "--out", "good"}).status, 0);
  for (const std::string& scenario :
       {std::string("sensor: mt9t031\n"), kSmallFrames + "  - capture: 0",
        captured + "  - expect: {reg: 0, value: 0, mask: 0}",
        captured + "  - expect: {width: {min: 0}}",
        captured + "  - expect: {golden: {file: good/frame_0000.pgm, tolerance: 1023}}",
        captured + "  - expect: {diagnostic: rtl-mismatch, count: 0}"}) {
    const Outcome outcome = folder.play(scenario);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_TRUE(contains(outcome.err, "[empty-check]")) << scenario;
  }
}

}  // namespace
}  // namespace vsensor::testing

// When the sensor's outputs reach a design, and the design's signals in the waveform.

#include "rtl_cosim/tests/designs/design_bench.h"

namespace vsensor::testing {
namespace {

class PinDelays : public DesignBench {
 public:
  int status_with(const std::string& timing) {
    return simulate(reference_rtl("capture.yaml"),
                    kSmallWindow + "timing: {" + timing + "}, " + kTwoSmallFrames)
        .status;
  }
};

// The reference design samples 10.417 ns after the launch. By the MT9T031's I/O table, DOUT takes
// 0.6 ns at the least and 8.8 ns at the most, and FV and LV lie between.
TEST_F(PinDelays, SetupTimeIsBrokenWhereTheDataSheetPutsIt) {
  EXPECT_EQ(status_with("output_delay: max, setup: 1.6ns"), 0);
  EXPECT_EQ(status_with("output_delay: max, setup: 1.7ns"), 1);
  EXPECT_EQ(status_with("output_delay: typical, setup: 1.7ns"), 0);
  EXPECT_EQ(status_with("output_delay: any, setup: 1ns, skew: 0.6ns"), 0);
  EXPECT_EQ(status_with("output_delay: any, setup: 1ns, skew: 0.7ns"), 1);
}

TEST_F(PinDelays, TheEdgeThatIsUnsafeIsNamed) {
  const auto with = [&](const std::string& setup) {
    return simulate(reference_rtl("capture.yaml"),
                    kSmallWindow + "timing: {output_delay: max, setup: " + setup + "}, " +
                        kTwoSmallFrames)
        .err;
  };
  EXPECT_TRUE(holds(with("1.7ns"), "before PIXCLK's falling edge"));
  EXPECT_FALSE(holds(with("1.6ns"), "unsettled"));
}

TEST_F(PinDelays, HoldTimeIsBrokenByAClockThatComesLate) {
  EXPECT_EQ(status_with("output_delay: min, hold: 1ns, skew: -10ns"), 0);
  EXPECT_EQ(status_with("output_delay: min, hold: 1ns, skew: -10.1ns"), 1);
}

TEST_F(PinDelays, JitterEatsTheMargin) {
  EXPECT_EQ(status_with("output_delay: max, setup: 1ns, jitter: 0.6ns"), 0);
  EXPECT_EQ(status_with("output_delay: max, setup: 1ns, jitter: 1ns"), 1);
}

using DesignSummary = DesignBench;

TEST_F(DesignSummary, SaysWhatWasLeftUntested) {
  const std::string design = reference_rtl("capture.yaml");
  EXPECT_TRUE(ended(simulate(design, "wait: 1us"), 0, "was not judged"));
  const std::string grey = "scene: {flat: 0.1}, " + kSmallWindow + kTwoSmallFrames;
  EXPECT_TRUE(ended(simulate(design, grey), 0, "are untested: 9, 8"));
}

using DesignWaveform = DesignBench;

TEST_F(DesignWaveform, HasTheDesignsSignalsBesideTheSensors) {
  const std::string design = reference_rtl("capture.yaml");
  const std::string steps = kSmallWindow + "wave: start, " + kTwoSmallFrames;
  ASSERT_TRUE(passed_two_frames(simulate(design, steps, {"--wave", "a.vcd"})));
  ASSERT_TRUE(passed_two_frames(simulate(design, steps, {"--wave", "a.fst"})));
  for (const std::string& vcd : {read("a.vcd"), run({"fst2vcd", "a.fst"}).out}) {
    EXPECT_TRUE(holds(vcd.substr(0, 4000), "$scope module sensor"));
    const std::size_t name = vcd.find(" held_valid ");
    ASSERT_NE(name, vcd.npos);
    const std::size_t code = vcd.rfind(' ', name - 1) + 1;
    const std::string rise = "\n1" + vcd.substr(code, name - code) + "\n";
    int rises = 0;
    for (std::size_t at = 0; (at = vcd.find(rise, at)) != vcd.npos; ++at) ++rises;
    EXPECT_EQ(rises, 2 * 16);
  }
}

}  // namespace
}  // namespace vsensor::testing

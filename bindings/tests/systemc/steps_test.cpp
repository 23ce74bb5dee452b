// What a SystemC user shares with a scenario: register files, faults, light and the scoreboard.
#include <vsensor/lockstep.h>
#include <vsensor/mt9m031.h>

#include <set>

#include "base/tests/support/support.h"
#include "bindings/tests/systemc/testbench.h"
#include "bus/tests/hispi/decoder.h"

namespace vsensor::testing {
namespace {

const char* const kSmallSteps = "[write: [3, 7, 31], write: [9, 8], write: [0x0B, 1]]";

// A design that samples on PIXCLK's falling edge, or on its rising one.
Verdict judge_design(bool on_rising_edge, std::uint16_t mask, const Lockstep::Timing& timing = {}) {
  Mt9t031 camera("camera", {Scene::chart("codes")});
  Lockstep lockstep(camera, [&, pixclk = false](Lockstep::Pins& pins) mutable {
    const bool edge = std::exchange(pixclk, pins.pixclk) != pixclk && pixclk == on_rising_edge;
    if (edge && pins.frame_valid && pins.line_valid)
      camera.put_pixel(pins.dout & mask, false, false, pins.time_ps);
  });
  lockstep.set_timing(timing);
  camera.check_output();
  Verdict verdict;
  simulate({[&] {
    camera.step(kSmallSteps);
    camera.capture(2);
    verdict = camera.finish();
  }});
  return verdict;
}

TEST(ModuleSteps, TheScoreboardPassesASoundDesign) {
  const Verdict verdict = judge_design(false, 0x3FF, {Lockstep::Timing::OutputDelay::any});
  EXPECT_TRUE(verdict.passed) << verdict.summary;
  EXPECT_EQ(verdict.pixels_compared, 2 * 32 * 8);
}

TEST(ModuleSteps, TheScoreboardReportsAStuckBit) {
  auto& reports = catch_reports();
  EXPECT_EQ(judge_design(false, 0x3F7).fault, "stuck-bit");
  EXPECT_THAT(reports["/vsensor/rtl-mismatch"], ::testing::HasSubstr("bit 3"));
  EXPECT_THAT(reports["/vsensor/step-failed"], ::testing::HasSubstr("FAILED"));
}

TEST(ModuleSteps, PinTimingBreaksADesignThatSamplesOnTheLaunchEdge) {
  catch_reports();
  Lockstep::Timing timing;
  timing.hold = 1e-9;
  EXPECT_FALSE(judge_design(true, 0x3FF, timing).passed);
}

TEST(ModuleSteps, LoadARegisterFileInjectAFaultAndDimTheLight) {
  Mt9t031 camera("camera", {Scene::flat(1000)});
  camera.step("light: {brightness: 2}");
  simulate({[&] {
    camera.load(source_path("scenarios/register-files/vga.ini"));
    const Frame bright = camera.capture();
    EXPECT_EQ(bright.width, 640);
    EXPECT_GT(bright.pixels[0], 900);
    camera.step("[light: {brightness: 0}, wait: {frames: 1}, fault: {cut_frame: {row: 10}}]");
    const Frame cut = camera.capture();
    EXPECT_EQ(cut.height, 10);
    EXPECT_LT(cut.pixels[0], 100);
    EXPECT_THROW(camera.step("fault: {cut: 1}"), std::runtime_error);
  }});
}

TEST(ModuleSteps, StrictAndAFailedExpectationAreErrors) {
  Mt9t031 camera("camera");
  camera.set_strict();
  simulate({[&] {
    EXPECT_THROW(camera.step("expect: {reg: 0, value: 1}"), sc_core::sc_report);
    EXPECT_THROW(camera.step("write: [0, 1]"), sc_core::sc_report);
  }});
}

TEST(Lockstep, FrameValidAndLineValidTakeTheDataSheetsDelayForEachEdge) {
  Mt9t031 camera("camera");
  std::map<std::string, std::set<std::int64_t>> delays;
  Lockstep lockstep(camera,
                    [&, before = Lockstep::Pins(), launch = 0L](Lockstep::Pins& pins) mutable {
                      const auto now = static_cast<std::int64_t>(pins.time_ps);
                      if (pins.pixclk && !before.pixclk) launch = now;
                      if (pins.frame_valid != before.frame_valid)
                        delays[pins.frame_valid ? "tPFH" : "tPFL"].insert(now - launch);
                      if (pins.line_valid != before.line_valid)
                        delays[pins.line_valid ? "tPLH" : "tPLL"].insert(now - launch);
                      before = pins;
                    });
  lockstep.set_timing({Lockstep::Timing::OutputDelay::typical});
  simulate({[&] {
    camera.step(kSmallSteps);
    camera.capture(2);
  }});
  // Table 15.
  const decltype(delays) expected{
      {"tPFH", {3980}}, {"tPFL", {4080}}, {"tPLH", {4080}}, {"tPLL", {4560}}};
  EXPECT_EQ(delays, expected);
}

TEST(Lockstep, TwoOnOneDesignSeeTimeGoForwards) {
  Mt9t031 left("left");
  Mt9t031 right("right", {{}, 27e6});
  std::uint64_t latest = 0;
  std::array<std::int64_t, 2> rises{};
  const auto design = [&](int side) {
    return [&, side, pixclk = false](Lockstep::Pins& pins) mutable {
      ASSERT_GE(pins.time_ps, std::exchange(latest, pins.time_ps));
      rises[side] += !std::exchange(pixclk, pins.pixclk) && pins.pixclk ? 1 : 0;
    };
  };
  Lockstep first(left, design(0));
  const Lockstep second(right, design(1));
  sc_core::sc_start(1, sc_core::SC_MS);
  first.sync();
  // With the one at time 0.
  EXPECT_THAT(rises, ::testing::ElementsAre(48'001, 27'001));
}

TEST(Lockstep, PlaysTheSerialLanes) {
  Mt9m031 camera("camera", {Scene::chart("codes")});
  std::vector<std::uint8_t> bits;
  Lockstep lockstep(camera, [&, clock = 0](Lockstep::Pins& pins) mutable {
    if (pins.lanes_p != 0 || pins.lanes_n != 0) {
      ASSERT_EQ(pins.lanes_p ^ pins.lanes_n, 0x1F);
    }
    if (std::exchange(clock, pins.lanes_p >> 4) != clock) bits.push_back(pins.lanes_p);
  });
  lockstep.use_serial_lanes();
  Frame frame;
  simulate({[&] {
    camera.step(
        "[write: [vt_pix_clk_div, 6, 1, 2, 33], write: [hispi_control_status, 4], "
        "write: [y_addr_start, 364, 2, 367, 65, 30], wait: 1ms, write: [reset_register, 0x5C]]");
    frame = camera.capture();
    lockstep.sync();
  }});
  // A row of the picture; the interface sends a 0 as 1.
  std::vector<int> row(frame.pixels.begin() + 3 * frame.width,
                       frame.pixels.begin() + 4 * frame.width);
  std::replace(row.begin(), row.end(), 0, 1);
  const std::vector<SerialPacket> packets = decode_lanes(bits, 2, false);
  EXPECT_TRUE(std::any_of(packets.begin(), packets.end(), [&](const SerialPacket& packet) {
    return std::search(packet.words.begin(), packet.words.end(), row.begin(), row.end()) !=
           packet.words.end();
  }));
}

}  // namespace
}  // namespace vsensor::testing

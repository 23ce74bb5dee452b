#include "models/tests/mt9d011/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9d011, AXenonPulseLiesInVerticalBlankingOnceOrInEveryFrame) {
  small_window({{0x09, 50}});
  rise("frame_valid");
  bench.write(0x23, 0x2608);
  bench.measure(3);
  std::vector<Pulse> flashes = pulses("flash");
  ASSERT_EQ(flashes.size(), 3);
  const Pulse frame = pulses("frame_valid").at(1);
  EXPECT_EQ(flashes[0].rise, frame.rise + frame.width - 6);
  EXPECT_EQ(flashes[0].width, 8 * 1024);
  EXPECT_EQ(flashes[1].rise - flashes[0].rise, kFrame);
  EXPECT_EQ(bench.read(0x23), 0xE608);
  EXPECT_EQ(bench.read(0xF2), 0x008B);

  bench.write(0xF2, 0x000B);
  bench.measure(1);
  rise("frame_valid");
  bench.clear_edges();
  // Once, two frames late, until just before the first row.
  bench.write(0x23, 0x34FF);
  bench.measure(6);
  flashes = pulses("flash");
  ASSERT_EQ(flashes.size(), 1);
  EXPECT_EQ(flashes[0].rise + flashes[0].width, pulses("frame_valid").at(3).rise + 5);
  EXPECT_EQ(bench.read(0x23), 0x34FF);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9d011, AXenonPulseFollowsTheEndOfResetOrOfReadout) {
  for (const auto& [flash, rows_after_readout] : {std::pair(0x2601, 10), {0x2201, 0}}) {
    small_window({{0x09, 40}, set(0x23, flash)});
    bench.measure();
    const std::int64_t end = bench.edges("line_valid").back().cycle;
    bench.wait_clocks(12 * kRow);
    EXPECT_EQ(pulses("flash").back().rise - end, rows_after_readout * kRow);
    // Rows that are still in reset miss the second.
    EXPECT_EQ(bench.count("uneven-flash") > 0, rows_after_readout == 0);
  }
}

TEST_F(Mt9d011, AXenonPulseLongerThanTheBlankingIsReported) {
  small_window({{0x09, 50}, {0x23, 0x2620}});
  EXPECT_THAT(said("uneven-flash"), HasSubstr("32768 pixel clocks"));
}

TEST_F(Mt9d011, AnLedLightsOneFrameInPartUnlessThePartIsRestarted) {
  small_window({{0x09, 50}});
  Light light;
  light.brightness = 0;
  light.flash = Flash{"flash"};
  bench.sensor().imager().set_light(light, bench.now());
  show(Scene::flat(0.5).with_exposure(kFrame / 36e6));
  rise("frame_valid");
  bench.write(0x23, 0x0108);
  const MeasuredFrame partial = bench.capture();
  EXPECT_GT(pixel(partial, 0, 30), pixel(partial, 0, 0) + 200);
  EXPECT_THAT(said("bad-frame"), HasSubstr("LED"));
  rise("frame_valid");
  EXPECT_EQ(bench.read(0x23), 0xC108);
  const std::int64_t off = fall("flash");
  EXPECT_EQ(fall("frame_valid"), off + 6);
  bench.measure(1);
  EXPECT_EQ(bench.read(0x23), 0x0108);

  bench.write({{0xF2, 0x000B}, {0xF2, 0x800F}});
  const MeasuredFrame lit = bench.capture();
  EXPECT_EQ(pixel(lit, 0, 30), pixel(lit, 0, 0));
  EXPECT_NEAR(pixel(lit, 0, 0), 42 + 0.5 * (1023 - 42), 25);
}

TEST_F(Mt9d011, AGlobalResetByRegisterFollowsItsSixTimes) {
  for (const int period : {1, 2}) {
    small_window({set(0x20, (period - 1) << 10)});
    rise("line_valid");
    bench.clear_edges();
    const std::int64_t start = poke(0xC0, 0x8000);
    EXPECT_EQ(fall("frame_valid"), start);
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.height, 32);
    EXPECT_NEAR(to_seconds(frame.info.exposure), 100 * 256 / 36e6, 1e-12);
    EXPECT_EQ(pulses("frame_valid").back().rise - start, (100 + 100) * 256 / period);
    EXPECT_EQ(pulses("strobe").at(0).rise - start, 150 * 256 / period);
    EXPECT_EQ(pulses("strobe").at(0).width, 50 * 256 / period);
    EXPECT_EQ(pulses("flash").at(0).rise - start, 100 * 256 / period);
    EXPECT_EQ(pulses("flash").at(0).width, 20 * 256 / period);
    // The rolling frame after it is bad, and masked.
    EXPECT_EQ(bench.measure().period_clocks, 2 * kFrame + kLead);
    EXPECT_EQ(bench.read(0xC0), 0);
  }
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9d011, TheResetPhaseLastsAtLeast20000ClocksAndReadoutEndsTheFlash) {
  small_window({{0xC1, 0}, {0xC2, 200}, {0xC6, 9999}, {0xC4, 150}});
  const std::int64_t start = poke(0xC0, 0x8000);
  EXPECT_EQ(fall("flash") - start, 20'000 + 200 * 256);
  EXPECT_TRUE(pins().frame_valid);
  bench.measure();
  EXPECT_THAT(bench.edges("strobe"), IsEmpty());
}

TEST_F(Mt9d011, GrstCtrCanTimeALongIntegrationWithStrobeToTheEndOfReadout) {
  small_window({{0xC0, 3}, {0xC5, 0}, {0xC6, 0}});
  const std::int64_t start = bench.cycle();
  bench.set_pin("grst_ctrl", true);
  EXPECT_THAT(why_no_frame(), HasSubstr("GRST_CTR falls"));
  bench.wait_clocks(36'000'000LL * 50);
  bench.set_pin("grst_ctr", false);
  const MeasuredFrame frame = bench.measure();
  EXPECT_NEAR(to_seconds(frame.info.exposure), 50 - 100 * 256 / 36e6, 1e-9);
  const Pulse strobe = pulses("strobe").at(0);
  EXPECT_EQ(strobe.rise - start, 150 * 256);
  EXPECT_EQ(strobe.rise + strobe.width, bench.edges("frame_valid").back().cycle);
  EXPECT_THAT(bench.warnings(), IsEmpty());

  pulse("grst_ctr", true, 1000);
  EXPECT_THAT(said("trigger-too-short"), HasSubstr("not exposed"));
  pulse("grst_ctr", true, 10);
  EXPECT_EQ(bench.count("trigger-too-early"), 1);
  bench.write(0x0D, 4);
  pulse("grst_ctr", true, 10);
  EXPECT_THAT(said("trigger-ignored"), HasSubstr("standby"));
}

TEST_F(Mt9d011, AGlobalResetFrameIsEvenOnlyBehindAMechanicalShutter) {
  small_window();
  show_light(0.2);
  pulse("grst_ctr", true, 10);
  const MeasuredFrame open = bench.capture();
  EXPECT_GT(pixel(open, 0, 30), pixel(open, 0, 0) + 200);
  Light light;
  light.shutter = MechanicalShutter{};
  bench.sensor().imager().set_light(light, bench.now());
  pulse("grst_ctr", true, 10);
  const MeasuredFrame shut = bench.capture();
  EXPECT_EQ(pixel(shut, 0, 30), pixel(shut, 0, 0));
}

TEST_F(Mt9d011, AnLedLeftOnGivesAnExtraPulseAtAGlobalReadout) {
  small_window({{0x23, 0x0308}});
  bench.write(0xC0, 0x8000);
  rise("frame_valid");
  EXPECT_EQ(pins().signals, 2);
  EXPECT_THAT(said("uneven-flash"), HasSubstr("extra pulse"));
}

TEST_F(Mt9d011, TheShortestTriggerPeriodIsTheFirstThatGivesNoWarning) {
  for (const std::uint16_t pin_ends_integration : {0, 1}) {
    small_window({{0xC0, pin_ends_integration}});
    bench.measure();
    const Time period = bench.sensor().trigger_timing().value().min_period;
    EXPECT_EQ(bench.trigger_twice(period + 50 * kNanosecond), 0);
    EXPECT_EQ(bench.trigger_twice(period - 200 * kNanosecond), 1);
  }
}

}  // namespace vsensor::testing

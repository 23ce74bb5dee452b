#include "models/tests/mt9m032/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9m032, PutsOutNothingAfterResetAndSaysWhatToWrite) {
  bench.wait(kSecond);
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_THAT(bench.edges("frame_valid"), IsEmpty());
  EXPECT_THAT(why_no_frame(), HasSubstr("0x3070 to R0x9F"));
  EXPECT_THAT(why_no_frame(), HasSubstr("0x8006 to R0x1E"));
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, ReproducesTheSheetsThreeModes) {
  struct Row {
    int width, height, horizontal, vertical, line, frame;
    double fps;
  };
  small_window(0x8006, {{0x01, 52}, {0x02, 0}});
  for (const Row& row : {Row{1312, 736, 404, 13, 2200, 1'650'000, 60.00},
                         Row{1472, 1096, 424, 278, 2400, 3'300'000, 30.00},
                         Row{1284, 812, 0, 8, 2000, 1'642'000, 60.29}}) {
    bench.write({set(4, row.width - 1), set(3, row.height - 1), set(5, row.horizontal),
                 set(6, row.vertical)});
    const MeasuredFrame before = bench.measure(1);
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.width, row.width);
    EXPECT_EQ(frame.height, row.height);
    EXPECT_EQ(frame.line_clocks, row.line);
    EXPECT_EQ(frame.fv_clocks, row.line * row.height);
    EXPECT_EQ(frame.period_clocks, row.frame);
    EXPECT_NEAR(1 / to_seconds(frame.start - before.start), row.fps, 0.005);
  }
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, RandomSettingsFollowTheFormulas) {
  small_window();
  EXPECT_TRUE(rc::check([&] {
    const int columns = pick(0, 1471), rows = pick(2, 60), horizontal = pick(0, 900),
              vertical = pick(0, 40);
    const int shutter = pick(0, 120), delay = pick(0, 300);
    bench.write({set(4, columns), set(3, rows), set(5, horizontal), set(6, vertical),
                 set(9, shutter), set(0x0C, delay), set(0x0B, 1)});
    const MeasuredFrame frame = bench.measure(1);
    const int width = columns / 2 * 2 + 2, height = rows / 2 * 2 + 2;
    const int row = width + 80 + 2 * std::max(horizontal, 318);
    RC_ASSERT(frame.width == width && frame.height == height && frame.complete);
    RC_ASSERT(frame.line_clocks == row);
    RC_ASSERT(*frame.period_clocks ==
              row * std::max(height + std::max(vertical, 8) + 1, shutter + 1));
    RC_ASSERT(std::abs(to_seconds(frame.info.exposure) * 99e6 -
                       (std::max(shutter, 1) * row - 2 * delay)) < 0.01);
  }));
}

TEST_F(Mt9m032, TheLinuxDriversSequenceGivesItsFrame) {
  EXPECT_EQ(bench.read(0), 0x1402);
  bench.write({{0x0D, 1},
               {0x0D, 0},
               {0x11, 0x2C00},
               {0x10, 0x53},
               {0x1E, 0x8006},
               {0x9E, 0x111E, 10 * kMillisecond}});
  bench.write({{0x35, 0x3360}, {0x20, 0x47}, {0x08, 0}, {0x09, 1943}});
  bench.write({{0x04, 1439}, {0x03, 1079}, {0x02, 16}, {0x01, 60}, {0x06, 450}});
  bench.write({{0x41, 0}, {0x42, 3}, {0x43, 3}, {0x7F, 0}});
  bench.write({{0x0B, 1, 100 * kMillisecond},
               {0x0B, 0, 100 * kMillisecond},
               {0x9F, 0x1070},
               {0x9F, 0x3070}});
  MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 1440);
  EXPECT_EQ(frame.height, 1080);
  EXPECT_EQ(frame.line_clocks, 2156);
  EXPECT_EQ(frame.pixclk_hz, 99e6);
  EXPECT_EQ(frame.info.analog_gain[0], 4);
  EXPECT_EQ(frame.info.digital_gain[0], 7.375);
  // Its shutter stretches the frame to 23.6 fps.
  EXPECT_EQ(frame.period_clocks, 1944 * 2156);
  bench.write(0x09, 800);
  EXPECT_EQ(bench.measure(2).period_clocks, 1531 * 2156);
  bench.write(0x9F, 0x1070);
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, TheSheetsPllExampleGives99MhzWithoutARestart) {
  bench.write({{0x1E, 0x8006},
               {0x9F, 0x0070},
               {0x9E, 0x101E},
               {0x11, 0x9A02, kMillisecond},
               {0x10, 0x53},
               {0x9F, 0x3070}});
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 1440);
  EXPECT_EQ(frame.height, 1080);
  EXPECT_EQ(frame.pixclk_hz, 99e6);
  EXPECT_EQ(frame.period_clocks, 1089 * 2156);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, TheSheetsPowerUpSettingsRunTheVcoTooSlowly) {
  bench.write(
      {{0x1E, 0xC006}, {0x9F, 0x3070}, {0x9E, 0x111E}, {0x0B, 1, 100 * kMillisecond}, {0x0B, 0}});
  EXPECT_EQ(bench.measure().pixclk_hz, 27e6);
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("VCO frequency is 162 MHz")));
}

TEST_F(Mt9m032, PixclkCanBeBypassedDividedShiftedAndInverted) {
  small_window();
  EXPECT_EQ(pins().pixclk, Pixclk::rises_first);
  bench.write(0x0A, 0x8100);
  EXPECT_EQ(pins().pixclk, Pixclk::falls_first);
  EXPECT_EQ(pins().pixclk_delay, 0);
  bench.write({{0x10, 0x50}, {0x0A, 0}});
  EXPECT_EQ(bench.measure().pixclk_hz, 13.5e6);
  bench.write(0x0A, 0x0102);
  EXPECT_EQ(bench.measure().pixclk_hz, 13.5e6 / 4);
  EXPECT_EQ(pins().pixclk, Pixclk::rises_first);
  EXPECT_NEAR(to_seconds(pins().pixclk_delay), 1 / 13.5e6, 2e-12);
  // One input clock early is three late.
  bench.write(0x0A, 0x0702);
  EXPECT_EQ(pins().pixclk, Pixclk::falls_first);
  EXPECT_NEAR(to_seconds(pins().pixclk_delay), 1 / 13.5e6, 2e-12);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, MisuseOfThePllIsReported) {
  bench.write({{0x10, 0x51}, {0x11, 0x2C00}, {0x10, 0x53}, {0x9F, 0x3070}});
  EXPECT_THAT(said("pll-not-locked"), HasSubstr("selects the PLL"));
  EXPECT_THAT(said("pll-not-locked"), HasSubstr("turns PIXCLK on"));
  small_window();
  bench.write(0x11, 0xFF07);
  EXPECT_EQ(bench.count("pll-changed-while-streaming"), 1);
  bench.measure(1);
  EXPECT_THAT(said("pll-out-of-range"), HasSubstr("EXTCLK / (N + 1) is 1.68"));
  bench.sensor().set_extclk(bench.now(), Frequency(27'000'000));
  bench.measure(1);
  EXPECT_THAT(said("clock-out-of-range"), HasSubstr("is 27 MHz; its range is 8 MHz to 16.5 MHz"));
  EXPECT_THAT(said("clock-out-of-range"), HasSubstr("the PLL's output"));
  bench.write(0x10, 0x52);
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_THAT(why_no_frame(), HasSubstr("0x0053"));
}

TEST_F(Mt9m032, AllRowsAreResetBeforeTheFirstFrameOfAMode) {
  small_window(0x0106);
  const std::int64_t start = poke(0x1E, 0x8006);
  EXPECT_EQ(rise("frame_valid") - start, kAllReset + 20 * kRow + kLead);
}

TEST_F(Mt9m032, WritingCertainRegistersMakesABubbleOfOneShutterWidth) {
  small_window();
  for (const RegisterWrite write : WriteList{{0x01, 62},
                                             {0x03, 31},
                                             {0x04, 63},
                                             {0x05, 428},
                                             {0x06, 17},
                                             {0x0C, 9},
                                             {0x20, 0x8040}}) {
    rise("frame_valid");
    bench.write({write});
    const MeasuredFrame frame = bench.measure();
    EXPECT_EQ(frame.period_clocks, kFrame + 20 * kRow) << write.address;
    EXPECT_FALSE(frame.info.bad);
    EXPECT_EQ(bench.measure().period_clocks, kFrame);
  }
  EXPECT_EQ(bench.count("frame-rate-bubble"), 7);
  for (const RegisterWrite write :
       WriteList{{0x02, 18}, {0x09, 30}, {0x35, 0x20}, {0x20, 0xC040}}) {
    bench.write({write});
    for (int i = 0; i < 3; ++i) EXPECT_EQ(bench.measure().period_clocks, kFrame) << write.address;
  }
}

TEST_F(Mt9m032, MaintainFrameRateDropsOrShowsTheBadFrameInstead) {
  small_window(0x9006);
  rise("frame_valid");
  bench.write(0x01, 62);
  EXPECT_EQ(bench.measure().period_clocks, 2 * kFrame);
  bench.write(0x1E, 0xB006);
  rise("frame_valid");
  bench.write({{0x01, 64}});
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.period_clocks, kFrame);
  EXPECT_TRUE(frame.info.bad);
  EXPECT_EQ(bench.count("frame-rate-bubble"), 0);
}

TEST_F(Mt9m032, AGainShowsInTheNextFrameAndAShutterWidthInTheOneAfter) {
  small_window(0x8006, {{0x06, 99}});
  rise("frame_valid");
  bench.write({{0x35, 0x20}, {0x09, 10}});
  const MeasuredFrame next = bench.measure();
  EXPECT_EQ(next.info.analog_gain[0], 2);
  EXPECT_NEAR(to_seconds(next.info.exposure), 20 * kRow / 99e6, 1e-11);
  EXPECT_NEAR(to_seconds(bench.measure().info.exposure), 10 * kRow / 99e6, 1e-11);
}

TEST_F(Mt9m032, HeldWritesOutlastARestartAndThenArriveTogether) {
  small_window();
  bench.write({{0x07, 0x9F83}, {0x35, 0x20}, {0x04, 31}, {0x0B, 1}});
  MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 64);
  EXPECT_EQ(frame.info.analog_gain[0], 1);
  EXPECT_EQ(frame.period_clocks, kFrame);
  rise("frame_valid");
  bench.write(0x07, 0x9F82);
  frame = bench.measure();
  EXPECT_EQ(frame.width, 32);
  EXPECT_EQ(frame.info.analog_gain[0], 2);
}

TEST_F(Mt9m032, ARestartFinishesTheRowAndAppliesTheShutterWidth) {
  small_window();
  const std::int64_t frame = rise("frame_valid");
  rise("line_valid");
  poke(0x09, 5);
  poke(0x0B, 1);
  EXPECT_EQ(bench.sensor().debug_read(0x0B), 1);
  fall("frame_valid");
  EXPECT_EQ(pulses("line_valid").back().width, 64);
  EXPECT_EQ(rise("frame_valid") - frame, (2 + 5 + 8) * kRow);
  EXPECT_EQ(bench.read(0x0B), 0);
}

TEST_F(Mt9m032, APausedRestartGivesAFixedDelayToTheFrame) {
  small_window();
  for (const int wait : {3'001, 77'777}) {
    bench.write(0x0B, 3);
    bench.wait_clocks(wait);
    EXPECT_EQ(bench.read(0x0B), 3);
    EXPECT_THAT(why_no_frame(), HasSubstr("paused"));
    const std::int64_t resumed = poke(0x0B, 1);
    EXPECT_EQ(rise("frame_valid") - resumed, 20 * kRow + kLead);
    EXPECT_EQ(bench.read(0x0B), 0);
  }
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.write({{0x0B, 3}, {0x0B, 0}});
  EXPECT_EQ(bench.count("pause-ended-without-restart"), 1);
}

TEST_F(Mt9m032, LineValidCanBeContinuousOrTheXorWithFrameValid) {
  for (const auto& [mode, count, first_width] :
       {std::tuple(0x8006, 32, 64), {0x8406, 50, 64}, {0x8C06, 50, 64}, {0x8806, 33, 636}}) {
    small_window(mode);
    bench.measure();
    bench.clear_edges();
    bench.wait_clocks(kFrame);
    EXPECT_EQ(pulses("line_valid").size(), count);
    EXPECT_EQ(pulses("line_valid").at(0).width, first_width);
  }
}

TEST_F(Mt9m032, AMinuteOfExposureIsOneFrame) {
  small_window(0x8006, {{0x05, 4095}, {0x08, 11}, {0x09, 0}});
  EXPECT_NEAR(to_seconds(bench.measure().info.exposure), 11 * 65536 * 8334.0 / 99e6, 1e-9);
  EXPECT_EQ(bench.measure().period_clocks, (11 * 65536 + 1) * std::int64_t{8334});
}

TEST_F(Mt9m032, TheSheetsStandbyProcedureIsQuietAndBringsThePllBack) {
  small_window();
  bench.write({{0x27, 0x8B}, {0x94, 0x290F}, {0x0B, 3}, {0x07, 0x9F80, kSecond}});
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_THAT(why_no_frame(), HasSubstr("chip_enable"));
  bench.write(
      {{0x27, 0x0B}, {0x94, 0x290E}, {0x0B, 0}, {0x07, 0x9F82}, {0x10, 0x51}, {0x10, 0x53}});
  EXPECT_EQ(bench.measure().pixclk_hz, 99e6);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9m032, StandbyEndsTheLineAndResumesFromThereWithoutThePll) {
  small_window();
  rise("line_valid");
  poke(0x07, 0x9F80);
  bench.write(0x09, 5);
  bench.read(0x09);
  bench.wait(kSecond);
  EXPECT_TRUE(pins().frame_valid);
  EXPECT_EQ(pulses("line_valid").size(), 1);
  EXPECT_EQ(pulses("line_valid").at(0).width, 64);
  bench.write(0x07, 0x9F82);
  fall("frame_valid");
  EXPECT_EQ(pulses("line_valid").size(), 32);
  EXPECT_EQ(bench.measure().pixclk_hz, 13.5e6);
  EXPECT_EQ(bench.read(0x09), 20);
  EXPECT_EQ(bench.count("standby-without-pause"), 1);
  EXPECT_EQ(bench.count("access-in-standby"), 2);
  EXPECT_THAT(said("pll-not-locked"), HasSubstr("standby"));
}

TEST_F(Mt9m032, StandbyBKeepsTheSyncSignalsWithoutAPicture) {
  small_window(0x8006, {{0x0A, 0x1000}});
  const MeasuredFrame frame = bench.capture(1);
  EXPECT_EQ(frame.period_clocks, kFrame);
  EXPECT_EQ(mean(frame), 0);
  EXPECT_THAT(said("blank-frames-in-standby"), HasSubstr("standby B"));
  bench.write(0x0A, 0);
  rise("line_valid");
  poke(0x0A, 0x1000);
  // The line is finished first.
  EXPECT_GE(*bench.sensor().peek().dout(), 168);
  rise("line_valid");
  EXPECT_EQ(bench.sensor().peek().dout(), nullptr);
}

TEST_F(Mt9m032, ThePllMayBeProgrammedInEitherStandby) {
  small_window();
  bench.write({{0x0A, 0x1000}, {0x11, 0x2A00, kMillisecond}, {0x0A, 0}});
  EXPECT_EQ(bench.measure().pixclk_hz, 13.5e6 * 42 / 7);
  bench.write({{0x0B, 3}, {0x07, 0x9F80}, {0x11, 0x1C00, kMillisecond}});
  bench.write({{0x0B, 0}, {0x07, 0x9F82}, {0x10, 0x51}, {0x10, 0x53}});
  EXPECT_EQ(bench.measure().pixclk_hz, 13.5e6 * 28 / 7);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  EXPECT_THAT(said("assumed-behaviour"), HasSubstr("written in standby"));
}

}  // namespace vsensor::testing

#include <rapidcheck.h>

#include "models/tests/mt9m031/fixture.h"

namespace vsensor::testing {
namespace {

TEST_F(Mt9m031, StartUpGivesTheResetFrameAt45Fps) {
  bench->start_up();
  const MeasuredFrame frame = bench->measure(1);
  EXPECT_EQ(frame.width, 1280);
  EXPECT_EQ(frame.height, 964);
  EXPECT_EQ(frame.pixclk_hz, 74.25e6);
  EXPECT_EQ(frame.period_clocks, 1'633'500);
  EXPECT_EQ(frame.info.bayer, "GRBG");
  EXPECT_EQ(bench->read(0x302A), 8);
  EXPECT_THAT(bench->warnings(), IsEmpty());
  EXPECT_THAT(messages("embedded-rows"), HasSubstr("1280 x 960 is 1280 x 964 on the pins"));
}

TEST_F(Mt9m031, FramesMatchTheFrameTimeTables) {
  const std::vector<std::tuple<WriteList, int, int, int>> modes{
      {{}, 960, 1'583'642, 1'633'500},
      {{{0x3006, 723}, {0x300A, 750}}, 720, 1'187'642, 1'237'500},
      {{{0x3012, 2000}}, 960, 1'583'642, 3'300'012}};
  for (const auto& [writes, height, fv, period] : modes) {
    power_up();
    default_clock();
    write(writes);
    write({{0x3064, 0x1802}, {0x301A, kStream}});
    const MeasuredFrame frame = bench->measure(1);
    EXPECT_EQ(frame.height, height);
    EXPECT_EQ(frame.line_clocks, 1650);
    EXPECT_EQ(frame.lead_clocks, 6);
    EXPECT_EQ(frame.fv_clocks, fv);
    EXPECT_EQ(frame.period_clocks, period);
    EXPECT_THAT(bench->warnings(), IsEmpty());
  }
}

TEST_F(Mt9m031, RandomSettingsFollowTheFormulas) {
  EXPECT_TRUE(rc::check([&] {
    const auto pick = [](int min, int max) {
      return *rc::gen::resize(100, rc::gen::inRange<std::uint16_t>(min, max + 1));
    };
    const int width = pick(1, 1280);
    const int skip = 1 << pick(0, 3);
    const int rows = 2 * pick(1, 50);
    const int lines = rows + 4 * pick(0, 1);
    // Blanking below the minimum too.
    const std::uint16_t row = 2 * pick(width / 2 + 8, 1500);
    const std::uint16_t frame_lines = pick(lines, 200);
    const std::uint16_t coarse = pick(1, 300);
    const std::uint16_t fine = pick(0, 900);
    power_up();
    small_window({{0x3008, static_cast<std::uint16_t>(width + 1)},
                  {0x3006, static_cast<std::uint16_t>(rows * skip + 3)},
                  {0x30A6, static_cast<std::uint16_t>(2 * skip - 1)},
                  {0x3064, static_cast<std::uint16_t>(lines > rows ? 0x1982 : 0x1802)},
                  {0x300C, row},
                  {0x300A, frame_lines},
                  {0x3012, coarse},
                  {0x3014, fine}});
    const MeasuredFrame frame = bench->measure(1);
    RC_ASSERT(frame.width == width);
    RC_ASSERT(frame.height == lines);
    RC_ASSERT(frame.line_clocks == row);
    RC_ASSERT(frame.fv_clocks == lines * row - (row - width) + 12);
    RC_ASSERT(*frame.period_clocks == std::max(frame_lines * row, coarse * row + fine + 12));
    RC_ASSERT(exposure_clocks(frame) == coarse * row + fine);
  }));
}

TEST_F(Mt9m031, AThousandFramesDoNotDrift) {
  bench->start_up();
  const Time first = bench->measure().start;
  EXPECT_NEAR(bench->measure(999).start - first, 1000 * 22 * kMillisecond, 1);
}

TEST_F(Mt9m031, ResetPllValuesAndTheBypassGiveTheirClocks) {
  bench->write(0x301A, kStream);
  EXPECT_EQ(bench->measure().pixclk_hz, 99e6);
  EXPECT_THAT(messages("clock-out-of-range"), HasSubstr("99 MHz"));
  bench->write(0x30B0, 0x4000);
  EXPECT_EQ(bench->measure().pixclk_hz, 27e6);
}

TEST_F(Mt9m031, StartUpReachesTheTopRateFromCommonClocks) {
  for (const int hertz : {6'000'000, 12'000'000, 20'250'000, 24'000'000, 48'000'000, 74'250'000}) {
    SensorConfig config;
    config.extclk = Frequency(hertz);
    bench.emplace("mt9m031", config);
    bench->start_up();
    EXPECT_EQ(bench->measure().pixclk_hz, 74.25e6) << hertz;
    EXPECT_THAT(bench->warnings(), IsEmpty());
  }
}

TEST_F(Mt9m031, ThePllNeedsStandbyAndAMillisecond) {
  write({{0x302A, 8}, {0x301A, kStream}});
  EXPECT_EQ(bench->count("pll-not-locked"), 1);
  bench->write(0x302A, 16);
  EXPECT_EQ(bench->count("pll-changed-while-streaming"), 1);
  EXPECT_EQ(bench->measure().pixclk_hz, 37.125e6);
}

TEST_F(Mt9m031, TheBypassMustLastUntilThePllHasLocked) {
  for (const Time delay : {kMillisecond, kMillisecond / 2}) {
    power_up();
    write({{0x30B0, 0x4000}, {0x301A, kStream}, {0x302A, 8, delay}, {0x30B0, 0}});
    EXPECT_EQ(bench->count("pll-not-locked"), delay < kMillisecond ? 1 : 0);
  }
}

// As Aptina's Linux driver does: a sequencer load, a moment's streaming at the reset PLL values,
// then P1 and P2 the wrong way round, with HiSPi left on.
TEST_F(Mt9m031, TheVendorsDriverGetsItsFrameAndWarnings) {
  write({{0x301A, 0x00D9}, {0x3088, 0x8000}, {0x3086, 0x1234}, {0x30D4, 0}});
  write({{0x301A, 0x00DC, 50 * kMillisecond}, {0x301A, 0x00D8, 50 * kMillisecond}});
  write({{0x30D4, 0xE007}, {0x302A, 1}, {0x302C, 8, kMillisecond}});
  write({{0x300A, 997}, {0x301A, 0x00DC}});
  const MeasuredFrame frame = bench->measure(1);
  EXPECT_EQ(frame.height, 964);
  EXPECT_EQ(frame.pixclk_hz, 74.25e6);
  EXPECT_EQ(frame.period_clocks, 1650 * 997);
  EXPECT_THAT(bench->warnings(), ElementsAre(HasSubstr("99 MHz"), HasSubstr("P2 is 1")));
  EXPECT_EQ(bench->count("hispi-left-on"), 1);
}

// Drivers in the field stream first, configure afterwards and overrun the PLL.
TEST_F(Mt9m031, ACarelessDriverGetsItsFrameAndWarnings) {
  SensorConfig config = CoreBench::default_config("mt9m031");
  config.extclk = Frequency(24'000'000);
  bench.emplace("mt9m031", config);
  write({{0x302E, 1},
         {0x3030, 18},
         {0x302A, 16},
         {0x301A, kStream},
         {0x3002, 0},
         {0x3006, 959},
         {0x3012, 256},
         {0x3040, 0x4000},
         {0x3030, 58}});
  const MeasuredFrame frame = bench->measure(2);
  EXPECT_EQ(frame.height, 964);
  EXPECT_NEAR(frame.pixclk_hz / *frame.period_clocks, 53.26, 0.005);
  EXPECT_THAT(messages("pll-out-of-range"), HasSubstr("M is 18"));
  EXPECT_THAT(messages("clock-out-of-range"), HasSubstr("87 MHz"));
}

TEST_F(Mt9m031, GainShowsInTheNextFrameAndIntegrationInTheOneAfter) {
  flat(0.1);
  small_window();
  const double before = mean(bench->capture()) - 300;
  enter_frame();
  write({{0x3012, 40}, {0x305E, 0x30}});
  const MeasuredFrame next = bench->capture();
  const MeasuredFrame after = bench->capture();
  EXPECT_NEAR(mean(next) - 300, 1.5 * before, 2);
  EXPECT_NEAR(mean(after) - 300, 3 * before, 3);
  EXPECT_EQ(next.period_clocks, kFrame);
  EXPECT_EQ(after.period_clocks, kFrame);
  EXPECT_EQ(bench->read(0x30AC), 40);
}

TEST_F(Mt9m031, AWindowChangeLeavesABubbleOfOneIntegrationTime) {
  small_window();
  enter_frame();
  write({{0x3008, 33}, {0x300C, 2000}});
  const MeasuredFrame next = bench->measure();
  EXPECT_EQ(next.width, 32);
  // FV rises 18.21 rows into a frame, and the rows have grown.
  EXPECT_EQ(next.period_clocks, kFrame + 20 * 2000 + 36'420 - 30'047);
  EXPECT_EQ(bench->measure().period_clocks, 100 * 2000);
}

// The data sheet: "if they are written", whatever the new value.
TEST_F(Mt9m031, AWriteThatChangesNothingLeavesABubbleToo) {
  small_window();
  for (const std::uint16_t address : {0x3002, 0x3004, 0x3006, 0x3008, 0x300A, 0x300C, 0x3040}) {
    const std::uint16_t value = bench->read(address);
    enter_frame();
    bench->write(address, value);
    EXPECT_EQ(bench->measure().period_clocks, kFrame + 20 * kRow) << address;
  }
  EXPECT_EQ(bench->count("frame-rate-bubble"), 7);
  enter_frame();
  write({{0x3012, 20}, {0x308A, 4}});
  EXPECT_EQ(bench->measure().period_clocks, kFrame);
}

TEST_F(Mt9m031, TheFirstExposureStartsOverForANewRowTimeOrContext) {
  small_window();
  bench->write(0x300C, 2000);
  EXPECT_EQ(exposure_clocks(bench->measure()), 20 * 2000);
  power_up();
  small_window({{0x3016, 40}});
  bench->write(0x30B0, 0x2000);
  EXPECT_EQ(exposure_clocks(bench->measure()), 40 * kRow);
}

TEST_F(Mt9m031, AContextWhoseExposureNoLongerFitsFollowsABubble) {
  small_window();
  enter_frame();
  write({{0x3016, 85}, {0x30B0, 0x2000}});
  const MeasuredFrame b = bench->measure();
  EXPECT_EQ(exposure_clocks(b), 85 * kRow);
  EXPECT_EQ(b.period_clocks, kFrame + 85 * kRow);
  EXPECT_THAT(messages("frame-rate-bubble"), HasSubstr("R0x30B0"));
}

TEST_F(Mt9m031, ABadFrameIsMaskedOrRestartedOnRequest) {
  small_window({}, kStream | 0x0200);
  enter_frame();
  bench->write(0x3006, 19);
  MeasuredFrame next = bench->measure();
  EXPECT_EQ(next.height, 16);
  EXPECT_EQ(next.period_clocks, 2 * kFrame);
  EXPECT_EQ(bench->read(0x303A), 2);

  enter_frame();
  write({{0x3006, 23}, {0x3008, 33}});
  EXPECT_EQ(bench->measure().period_clocks, 2 * kFrame + 20 * kRow);

  bench->write(0x301A, kStream | 0x0600);
  enter_frame();
  write({{0x3006, 35}, {0x3012, 30}});
  next = bench->measure();
  EXPECT_EQ(next.period_clocks, kFrame + 30 * kRow);
  EXPECT_EQ(exposure_clocks(next), 30 * kRow);
  EXPECT_EQ(bench->count("bad-frame"), 3);
}

TEST_F(Mt9m031, RestartEndsTheRowAndAppliesEverything) {
  small_window();
  enter_frame();
  write({{0x3012, 50}, {0x3008, 33}, {0x301A, kStream | 2}});
  const std::int64_t written = bench->cycle();
  const MeasuredFrame next = bench->measure();
  const std::vector<CoreBench::Edge> fv = bench->edges("frame_valid");
  ASSERT_EQ(fv.size(), 4U);
  EXPECT_NEAR(fv[1].cycle, written, kRow);
  EXPECT_EQ((fv[1].cycle - fv[0].cycle - 6) % kRow, 0);
  EXPECT_EQ(fv[2].cycle - fv[1].cycle, 50 * kRow + 30'047);
  EXPECT_EQ(next.width, 32);
  EXPECT_EQ(bench->read(0x301A), kStream);
}

TEST_F(Mt9m031, ContextsSwitchWholeAtFrameStart) {
  small_window({{0x308E, 129}, {0x3016, 40}, {0x30C4, 0x40}, {0x3018, 100}});
  enter_frame();
  bench->write(0x30B0, 0x2100);
  const MeasuredFrame b = bench->measure();
  EXPECT_EQ(b.width, 128);
  EXPECT_EQ(b.height, 30);
  EXPECT_EQ(b.period_clocks, kFrame);
  EXPECT_EQ(exposure_clocks(b), 40 * kRow + 100);
  EXPECT_THAT(b.info.analog_gain, Each(2));
  EXPECT_THAT(b.info.digital_gain, Each(2));
  enter_frame();
  bench->write(0x30B0, 0x0100);
  const MeasuredFrame a = bench->measure();
  EXPECT_EQ(a.period_clocks, 90 * kRow);
  EXPECT_EQ(a.width, 64);
  EXPECT_EQ(exposure_clocks(a), 20 * kRow);
  EXPECT_THAT(a.info.analog_gain, Each(1));
}

TEST_F(Mt9m031, StandbyBeginsAtTheEndOfTheFrameOrRow) {
  EXPECT_THAT(why(), HasSubstr("set R0x301A[2] stream (write 0x00DC)"));
  small_window();
  enter_frame();
  bench->write(0x301A, kStandby);
  EXPECT_EQ(bench->read(0x303C), 1);
  EXPECT_EQ(why(), "");
  bench->wait(kSecond);
  EXPECT_EQ(bench->edges("line_valid").size(), 2U * 32);
  EXPECT_EQ(bench->read(0x303C) & 2, 2);
  EXPECT_EQ(bench->last_span().clock.frequency.hertz(), 27e6);

  bench->write(0x301A, kStream);
  enter_frame();
  EXPECT_EQ(bench->read(0x303C), 0);
  bench->clear_edges();
  bench->write(0x301A, 0x10C8);
  bench->wait(kSecond);
  const std::vector<CoreBench::Edge> lv = bench->edges("line_valid");
  EXPECT_LT(lv.size(), 2U * 7);
  EXPECT_EQ(lv.back().cycle - lv[lv.size() - 2].cycle, 64);
  EXPECT_THAT(why(), HasSubstr("standby"));
}

TEST_F(Mt9m031, HardStandbyStopsTheClockAndKeepsTheRegisters) {
  small_window({}, kStream | 0x0100);
  enter_frame();
  bench->set_pin("standby", true);
  bench->wait(10 * kMillisecond);
  EXPECT_EQ(bench->edges("line_valid").size(), 2U * 32);
  EXPECT_FALSE(bench->last_span().pixclk_runs());
  EXPECT_THAT(why(), HasSubstr("STANDBY is high"));
  bench->set_pin("standby", false);
  EXPECT_EQ(bench->measure(1).period_clocks, kFrame);
}

TEST_F(Mt9m031, SoftResetCutsTheFrameAndRestoresTheRegisters) {
  small_window();
  enter_frame();
  bench->write(0x301A, kStream | 1);
  EXPECT_FALSE(bench->last_span().frame_valid);
  EXPECT_EQ(bench->read(0x301A), 0x00D8);
  EXPECT_EQ(bench->read(0x300A), 990);
}

TEST_F(Mt9m031, PowerUpNeedsItsResetTimeAndItsWait) {
  bench->set_pin("reset_bar", false);
  bench->wait(kMillisecond / 2);
  bench->set_pin("reset_bar", true);
  EXPECT_EQ(bench->count("reset-too-short"), 1);
  bench->wait(5 * kMillisecond);
  bench->read(0x3000);
  EXPECT_THAT(messages("access-in-reset"), HasSubstr("150000"));
}

TEST_F(Mt9m031, OutputsFloatUnlessEnabled) {
  const std::vector<std::tuple<int, bool, std::string>> cases{{0x10DC, true, ""},
                                                              {0x119C, false, ""},
                                                              {0x119C, true, "OE_BAR low"},
                                                              {0x109C, false, "drive_pins"},
                                                              {0x105C, false, "parallel_en"}};
  small_window();
  for (const auto& [mode, oe_bar, reason] : cases) {
    bench->set_pin("oe_bar", oe_bar);
    bench->write(0x301A, mode);
    EXPECT_EQ(bench->last_span().floating, reason.empty() ? 0 : 7) << mode;
    EXPECT_EQ(why().empty(), reason.empty());
    EXPECT_THAT(why(), HasSubstr(reason));
  }
}

TEST_F(Mt9m031, RowSpeedChoosesTheLaunchEdge) {
  small_window();
  EXPECT_EQ(bench->last_span().pixclk, Pixclk::falls_first);
  bench->write(0x3028, 0);
  EXPECT_EQ(bench->last_span().pixclk, Pixclk::rises_first);
}

TEST_F(Mt9m031, LineValidRunsOnThroughBlankingOnRequest) {
  // With XOR, each of FV's edges adds one.
  for (const auto& [format, edges] : {std::pair(0x9000, 64U), {0x9001, 200U}, {0x9002, 202U}}) {
    power_up();
    small_window({{0x306E, static_cast<std::uint16_t>(format)}});
    enter_frame();
    bench->clear_edges();
    enter_frame();
    EXPECT_EQ(bench->edges("line_valid").size(), edges);
  }
}

}  // namespace
}  // namespace vsensor::testing

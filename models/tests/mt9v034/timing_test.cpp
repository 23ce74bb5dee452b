#include "models/tests/mt9v034/fixture.h"

namespace vsensor::testing {
namespace {

TEST_F(Mt9v034, StreamsTable4sFrameFromReset) {
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 752);
  EXPECT_EQ(frame.height, 480);
  EXPECT_EQ(frame.line_clocks, 846);
  EXPECT_EQ(frame.lead_clocks, 71);
  EXPECT_EQ(frame.fv_clocks, 406'080);
  EXPECT_EQ(frame.period_clocks, 444'154);
  EXPECT_EQ(frame.pixclk_hz, 26.66e6);
  const std::int64_t fell = bench.edges("frame_valid").back().cycle;
  EXPECT_EQ(fell - bench.edges("line_valid").back().cycle, 23);
  EXPECT_EQ(rise("frame_valid") - fell, 38'074);
  EXPECT_EQ(pins().pixclk, Pixclk::falls_first);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Mt9v034, HasTable19sDelaysOnBothEdges) {
  const auto figures = [](const OutputDelay& delay) {
    return std::vector{delay.min, delay.typical, delay.max};
  };
  EXPECT_THAT(figures(bench.part().dout_delay), ElementsAre(-3000, 600, 3000));
  for (const EdgeDelays& pin : {bench.part().frame_valid_delay, bench.part().line_valid_delay}) {
    EXPECT_THAT(figures(pin.rise), ElementsAre(5000, 7000, 9000));
    EXPECT_THAT(figures(pin.fall), ElementsAre(5000, 7000, 9000));
  }
}

TEST_F(Mt9v034, ALongExposureExtendsTheBlankingAsTable5Says) {
  bench.write({{0xAF, 0}, {0x0B, 523}});
  EXPECT_EQ(bench.measure(2).period_clocks, 444'154);
  EXPECT_EQ(bench.count("exposure-stretches-frame"), 0);
  bench.write({{0x0B, 1000}, {0xD5, 100}});
  EXPECT_EQ(bench.measure(3).period_clocks, 1002 * 846 + 100 + 4);
  EXPECT_EQ(bench.read(0x06), 45);
  EXPECT_THAT(said("exposure-stretches-frame"), HasSubstr("room for 523"));
}

TEST_F(Mt9v034, AnyWindowBinningAndExposureFollowTheFormulasInSysclkPeriods) {
  EXPECT_TRUE(rc::check([&] {
    const int row_bin = pick(0, 2);
    const int column_bin = pick(0, 2);
    const int width = 4 * pick(1, 188);
    const int height = 4 * pick(2, 12);
    const int blank = pick(std::max(91, 704 - width), 1023);
    const int blank_rows = pick(4, 20);
    const int coarse = pick(1, 80);
    const int fine = pick(0, 703);
    const bool simultaneous = pick(0, 1) != 0;
    CoreBench part("mt9v034");
    part.write(
        small_window({set(0x04, width), set(0x03, height), set(0x05, blank), set(0x06, blank_rows),
                      set(0x0B, coarse), set(0xD5, fine), set(0x0D, column_bin << 2 | row_bin),
                      set(0x07, simultaneous ? 0x0188 : 0x0088)}));
    const MeasuredFrame first = part.capture();
    const MeasuredFrame second = part.measure();
    const int row = width + blank;
    const int lines = height >> row_bin;
    const int exposure = coarse * row + fine;
    const int readout = (lines + blank_rows) * row + 4;
    RC_ASSERT(first.complete);
    RC_ASSERT(first.width == width >> column_bin);
    RC_ASSERT(first.height == lines);
    RC_ASSERT(sysclks(first.lines.back().start - first.lines[0].start) == (lines - 1) * row);
    RC_ASSERT(sysclks(first.end - first.start) == lines * row);
    RC_ASSERT(sysclks(second.start - first.start) ==
              (simultaneous ? std::max(readout, exposure + 2 * row + 4) : readout + exposure));
    const auto led = part.edges("led_out");
    const std::size_t fell = led.size() - (led.back().level ? 2 : 1);
    RC_ASSERT(std::abs(sysclks(led[fell].time - led[fell - 1].time) - exposure) < 2 << column_bin);
    RC_ASSERT(part.warnings() == std::vector<std::string>{});
  }));
}

TEST_F(Mt9v034, ColumnBinningDividesPixclkAndOnlyAnOddRowRestsOnAGuess) {
  start_small({{0x04, 256}, {0x03, 256}, {0x05, 516}, {0x06, 10}, {0x0D, 0x030A}});
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.pixclk_hz, 26.66e6 / 4);
  EXPECT_EQ(frame.line_clocks, 193);
  EXPECT_EQ(frame.period_clocks, 14'283);
  EXPECT_THAT(guesses(), ::testing::Not(HasSubstr("PIXCLK")));
  bench.write(0x05, 518);
  bench.measure(1);
  EXPECT_THAT(guesses(), HasSubstr("PIXCLK"));
}

TEST_F(Mt9v034, AWriteDuringFrameNShowsInNPlus1AndAShutterWidthInNPlus2) {
  start_small();
  rise("frame_valid");
  bench.write({{0x03, 12}, {0x35, 32}, {0x0B, 5}});
  const MeasuredFrame next = bench.measure();
  EXPECT_EQ(next.height, 12);
  EXPECT_EQ(next.info.analog_gain[0], 2);
  EXPECT_EQ(sysclks(next.info.exposure), 10 * kRow);
  EXPECT_FALSE(next.info.bad);
  EXPECT_EQ(sysclks(bench.measure().info.exposure), 5 * kRow);
}

TEST_F(Mt9v034, AWriteAfterTheFrameStartWaitsOneFrameMore) {
  start_small();
  fall("frame_valid");
  bench.wait_clocks(10);
  poke(0x35, 32);
  EXPECT_EQ(bench.measure().info.analog_gain[0], 1);
  EXPECT_EQ(bench.measure().info.analog_gain[0], 2);
}

TEST_F(Mt9v034, AContextsFirstFrameHasTheOthersExposure) {
  start_small({{0xCB, 8}, {0xCC, 32}, {0xCD, 672}, {0xCE, 30}, {0xD2, 20}, {0x36, 48}, {0x0E, 1}});
  rise("frame_valid");
  bench.write(0x07, 0x8388);
  const MeasuredFrame first = bench.measure();
  EXPECT_EQ(first.width, 32);
  EXPECT_EQ(first.height, 4);
  EXPECT_EQ(first.info.analog_gain[0], 3);
  EXPECT_EQ(sysclks(first.info.exposure), 10 * kRow);
  const MeasuredFrame second = bench.measure();
  EXPECT_EQ(sysclks(second.info.exposure), 20 * kRow);
  EXPECT_EQ(second.period_clocks, 34 * kRow + 4);
  EXPECT_THAT(guesses(), HasSubstr("reset value of R0xC9"));
  EXPECT_THAT(guesses(), ::testing::Not(HasSubstr("R0xCC")));
}

TEST_F(Mt9v034, ANewRowTimeSpoilsOneFrameWhichDiffersFromAGoodOne) {
  show(Scene::flat(0.4).with_auto_exposure());
  start_small();
  rise("frame_valid");
  bench.write(0x05, 641);
  const MeasuredFrame bad = bench.capture();
  const MeasuredFrame good = bench.capture();
  EXPECT_TRUE(bad.info.bad);
  EXPECT_FALSE(good.info.bad);
  EXPECT_NE(bad.pixels, good.pixels);
  EXPECT_THAT(said("bad-frame"), HasSubstr("from 704 to 705"));
}

TEST_F(Mt9v034, LedOutIsHighDuringTheExposureAndCanBeInvertedOrDisabled) {
  start_small({{0xD5, 33}});
  rise("frame_valid");
  const std::int64_t on = rise("led_out");
  const std::int64_t off = fall("led_out");
  EXPECT_EQ(off - on, 10 * kRow + 33);
  EXPECT_EQ(rise("frame_valid") - off, 2 * kRow + 4);
  poke(0x1B, 2);
  const std::int64_t inverted = fall("led_out");
  EXPECT_EQ(rise("led_out") - inverted, 10 * kRow + 33);
  poke(0x1B, 1);
  pins();
  bench.clear_edges();
  bench.measure(1);
  EXPECT_THAT(bench.edges("led_out"), IsEmpty());
}

TEST_F(Mt9v034, AMasterPulsesStlnOutTheBlankingAnd4AheadOfEachRow) {
  start_small();
  const std::int64_t frame_pulse = rise("stfrm_out");
  EXPECT_EQ(bench.edges("led_out").back().cycle, frame_pulse);
  rise("frame_valid");
  const std::int64_t line_pulse = bench.edges("stln_out").back().cycle - 1;
  EXPECT_EQ(rise("line_valid") - line_pulse, 640 + 4);
  rise("stfrm_out");
  bench.clear_edges();
  EXPECT_EQ(rise("stfrm_out") - frame_pulse, 2 * kFrame);
  EXPECT_EQ(pulses("stln_out").size(), 20U);
}

TEST_F(Mt9v034, LineValidHasFigure34sFormats) {
  const auto pulses_in_a_frame = [&](int control) {
    poke(0x72, control);
    rise("frame_valid");
    bench.clear_edges();
    bench.wait_clocks(kFrame);
    return bench.edges("line_valid").size() / 2;
  };
  start_small();
  EXPECT_EQ(pulses_in_a_frame(0), 16U);
  EXPECT_EQ(pulses_in_a_frame(8), 20U);
  EXPECT_EQ(pulses_in_a_frame(4), 21U);
  EXPECT_TRUE(pins().line_valid) << "FV has just risen, and the XOR with it";
}

TEST_F(Mt9v034, FvLvAndPixclkCanBeInverted) {
  start_small({{0x72, 0x0013}});
  const std::int64_t begins = fall("frame_valid");
  const std::int64_t line = fall("line_valid");
  EXPECT_EQ(line - begins, 640 - 23);
  EXPECT_EQ(rise("line_valid") - line, 64);
  EXPECT_EQ(rise("frame_valid") - begins, 16 * kRow);
  EXPECT_EQ(pins().pixclk, Pixclk::rises_first);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 64);
  EXPECT_EQ(frame.height, 16);
}

TEST_F(Mt9v034, OeFloatsFourOutputsAndParallelEnableLeavesPixclk) {
  bench.set_pin("oe", false);
  EXPECT_EQ(pins().floating, kFloatPixclk | kFloatSync | kFloatDout);
  EXPECT_THAT(why_no_frame(), HasSubstr("OE is low"));
  bench.set_pin("oe", true);
  poke(0x07, 0x0008);
  EXPECT_EQ(pins().floating, kFloatSync | kFloatDout);
  EXPECT_THAT(why_no_frame(), HasSubstr("parallel_enable"));
}

TEST_F(Mt9v034, StandbyCompletesTheFrameThenDrivesAllLowAndStopsTheBus) {
  start_small({{0x1B, 2}});
  const std::int64_t began = rise("frame_valid");
  bench.set_pin("standby", true);
  EXPECT_EQ(fall("frame_valid") - began, 16 * kRow);
  bench.wait(kMillisecond);
  EXPECT_EQ(pins().pixclk, Pixclk::low);
  EXPECT_EQ(pins().signals, 0);
  EXPECT_EQ(pins().floating, 0);
  EXPECT_THAT(why_no_frame(), HasSubstr("STANDBY"));
  EXPECT_THROW(bench.read(0x00), std::runtime_error);
  EXPECT_EQ(bench.count("access-in-standby"), 1);
  bench.set_pin("standby", false);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 64);
  EXPECT_EQ(frame.period_clocks, std::nullopt);
}

TEST_F(Mt9v034, MonitorModeSleepsFiveMinutesBetweenItsFrames) {
  start_small({{0x07, 0x0198}, {0xC0, 3}, {0xD9, 1}});
  bench.write(0x07, 0x0188);
  bench.clear_edges();
  bench.wait(299 * kSecond);
  EXPECT_EQ(pulses("frame_valid").size(), 3U);
  bench.wait(2 * kSecond);
  EXPECT_EQ(pulses("frame_valid").size(), 6U);
  bench.write(0xD9, 0);
  EXPECT_EQ(bench.measure(5).period_clocks, kFrame);
}

TEST_F(Mt9v034, InterlacedReadoutGivesTheEvenRowsThenTheOddOnes) {
  show_addresses();
  start_small({{0x07, 0x0189}, {0x06, 12}, {0xBF, 5}, {0x02, 5}});
  const MeasuredFrame even = bench.capture();
  const MeasuredFrame odd = bench.capture();
  EXPECT_EQ(even.height, 8);
  EXPECT_TRUE(odd.complete);
  EXPECT_EQ(sysclks(odd.start - even.end), 5 * kRow);
  EXPECT_EQ(sysclks(bench.measure().start - odd.end), 7 * kRow + 4);
  EXPECT_EQ(pixel(even, 0, 1), sample_at(1, 8));
  EXPECT_EQ(pixel(odd, 0, 1), sample_at(1, 7));
  start_small({{0x07, 0x018A}});
  const MeasuredFrame lone = bench.capture(1);
  EXPECT_EQ(lone.period_clocks, 12 * kRow + 4);
  EXPECT_EQ(pixel(lone, 0, 7), sample_at(1, 19));
}

}  // namespace
}  // namespace vsensor::testing

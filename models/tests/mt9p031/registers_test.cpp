#include "models/tests/mt9p031/fixture.h"

namespace vsensor::testing {

TEST_F(Mt9p031, EachRegisterHasItsResetValueAndMask) {
  // clang-format off
  const std::vector<RegisterFacts> table{
      {0x00, 0x1801, 0x0000}, {0x01, 0x0036, 0x07FF}, {0x02, 0x0010, 0x0FFF}, {0x03, 0x0797, 0x07FF},
      {0x04, 0x0A1F, 0x0FFF}, {0x05, 0x0000, 0x0FFF}, {0x06, 0x0019, 0x07FF}, {0x07, 0x1F82, 0x5FFF},
      {0x08, 0x0000, 0x000F}, {0x09, 0x0797, 0xFFFF}, {0x0A, 0x0000, 0x877F}, {0x0C, 0x0000, 0x1FFF},
      {0x10, 0x0050, 0xE1F3}, {0x11, 0x6404, 0xFF3F}, {0x12, 0x0000, 0x1F1F}, {0x1E, 0x4006, 0x7FFF},
      {0x20, 0x0040, 0xF872}, {0x22, 0x0000, 0x7737}, {0x23, 0x0000, 0x0737}, {0x2B, 0x0008, 0x7FFF},
      {0x2C, 0x0008, 0x7FFF}, {0x2D, 0x0008, 0x7FFF}, {0x2E, 0x0008, 0x7FFF}, {0x35, 0x0008, 0xFFFF},
      {0x3E, 0x80C7, 0xFFFF}, {0x49, 0x00A8, 0x0FFF}, {0x4B, 0x0028, 0x0FFF}, {0x5B, 0x0001, 0x0001},
      {0x5C, 0x005A, 0x0FFF}, {0x5D, 0x2D13, 0x7F7F}, {0x5E, 0x41FF, 0x71FF}, {0x5F, 0x231D, 0x7F7F},
      {0x7F, 0x6404, 0xFFFF}, {0xA0, 0x0000, 0x007F}, {0xA1, 0x0000, 0x0FFF}, {0xA2, 0x0000, 0x0FFF},
      {0xA3, 0x0000, 0x0FFF}, {0xA4, 0x0000, 0x0FFF}, {0xF1, 0x0000, 0xFFFF}, {0xFF, 0x1801, 0x0000}};
  // clang-format on
  bench.write(0x0B, 3);
  for (const RegisterFacts& facts : table) expect_register(facts);
  expect_register({0x62, 0x0000, 0xE803});
  bench.write(0x62, 1);
  for (const std::uint16_t offset : {0x60, 0x61, 0x63, 0x64})
    expect_register({offset, 0x20, 0x01FF});
}

TEST_F(Mt9p031, SaddrChoosesBetweenBaAnd90) {
  const auto answers = [&](int address) {
    return bench.transfer(bench.part().read_transfer(address / 2, 0)).status == I2cStatus::done;
  };
  EXPECT_TRUE(answers(0xBA));
  EXPECT_FALSE(answers(0x90));
  bench.set_pin("saddr", false);
  EXPECT_FALSE(answers(0xBA));
  EXPECT_TRUE(answers(0x90));
}

TEST_F(Mt9p031, ASoftResetKeepsTheClockSetUpAndAHardOneDoesNot) {
  const WriteList kept{
      {0x0A, 0x8001}, {0x11, 0x1001}, {0x12, 1, kMillisecond}, {0x10, 0x53}, {0x07, 0x1F83}};
  small_window(0x4006, kept);
  bench.write({{0x0D, 1, kSecond}});
  EXPECT_THAT(why_no_frame(), HasSubstr("soft reset"));
  bench.write(0x0D, 0);
  for (const RegisterWrite& one : kept) EXPECT_EQ(bench.read(one.address), one.value);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 2592);
  EXPECT_EQ(frame.pixclk_hz, 48e6);
  pulse("reset_bar", false, 1);
  EXPECT_EQ(bench.read(0x11), 0x6404);
  EXPECT_EQ(bench.measure().pixclk_hz, 24e6);
}

TEST_F(Mt9p031, EachLimitOfTheWindowAndTheRowIsReported) {
  struct Case {
    WriteList writes;
    const char* id;
    const char* text;
  };
  for (const Case& one :
       std::vector<Case>{{{{0x01, 55}}, "window-alignment", "the part uses 54"},
                         {{{0x02, 17}}, "window-alignment", "rounds it down"},
                         {{{0x04, 62}}, "window-alignment", "the part uses 63"},
                         {{{0x03, 2007}}, "value-out-of-range", "the maximum is 2005"},
                         {{{0x02, 8}}, "window-outside-array", "only columns 10 to 2617"},
                         {{{0x01, 1972}}, "window-outside-array", "only rows 50 to 2001"},
                         {{{0x01, 10}}, "window-advice", "under 12"},
                         {{{0x20, 0x4040}}, "window-advice", "4n + 2"},
                         {{{0x22, 0x11}}, "window-advice", "multiple of 4"},
                         {{{0x23, 0x33}, {0x02, 24}}, "window-advice", "16n"},
                         {{{0x05, 448}}, "blanking-below-minimum", "is 449"},
                         {{{0x06, 7}}, "blanking-below-minimum", "the minimum is 8"},
                         {{{0x0C, 1504}}, "shutter-delay-too-long", "is 1503"},
                         {{{0x0C, 300}, {0x09, 1}}, "shutter-delay-too-long", "no exposure"},
                         {{{0x35, 7}}, "value-out-of-range", "analog gain of 0.875"},
                         {{{0x35, 0x7908}}, "value-out-of-range", "the maximum is 120"},
                         {{{0x20, 0x0060}}, "setting-without-effect", "column_sum"},
                         {{{0x1E, 0x4046}}, "setting-without-effect", "bulb_exposure"},
                         {{{0x07, 0x1F86}}, "not-modelled", "0x0004"}}) {
    CoreBench fresh("mt9p031");
    fresh.write({{0x0B, 3}, {0x03, 31}, {0x04, 63}, {0x09, 20}});
    fresh.write(one.writes);
    fresh.write(0x0B, 1);
    fresh.measure();
    std::string text;
    for (const Diagnostic& found : fresh.sensor().diagnostics().all()) {
      if (found.id == one.id) text += found.message;
    }
    EXPECT_THAT(text, HasSubstr(one.text)) << one.id;
  }
}

TEST_F(Mt9p031, OnlyTheColumnSkipsOfTable12AreLegal) {
  small_window(0x4006, {{0x04, 1679}, {0x05, 0}});
  // By column_bin, the skip factor in use for column_skip 0 to 7.
  const std::vector<std::pair<int, std::array<int, 8>>> used{
      {0, {1, 2, 3, 4, 5, 6, 7, 7}}, {1, {2, 2, 4, 4, 6, 6, 6, 6}}, {3, {4, 4, 4, 4, 4, 4, 4, 4}}};
  for (const auto& [bin, factors] : used) {
    for (int skip = 0; skip < 8; ++skip) {
      const std::int64_t warned = bench.count("value-out-of-range");
      const std::int64_t guessed = bench.count("rests-on-a-guess");
      EXPECT_EQ(frame_after({set(0x23, bin << 4 | skip)}).width, 1680 / factors[skip]);
      const int illegal = factors[skip] != skip + 1 ? 1 : 0;
      EXPECT_EQ(bench.count("value-out-of-range") - warned, illegal);
      EXPECT_EQ(bench.count("rests-on-a-guess") - guessed, illegal);
    }
  }
}

TEST_F(Mt9p031, TuningRegistersTakeWritesQuietlyAndOtherReservedOnesDoNot) {
  bench.write({{0x3E, 0x0080}, {0x7F, 0}, {0x98, 1}, {0x1E, 0x0006}, {0x07, 0x1F8E}});
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.write(0x40, 0);
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("reserved-register")));
}

TEST_F(Mt9p031, ItsOutputDelaysAreThoseOfTable18) {
  const auto figures = [](const OutputDelay& delay) {
    return std::array{delay.min, delay.typical, delay.max};
  };
  EXPECT_THAT(figures(bench.part().dout_delay), ElementsAre(800, 2100, 3900));
  EXPECT_THAT(figures(bench.part().frame_valid_delay.rise), ElementsAre(2800, 4300, 5900));
  EXPECT_THAT(figures(bench.part().line_valid_delay.rise), ElementsAre(2200, 3500, 5900));
  EXPECT_THAT(figures(bench.part().frame_valid_delay.fall), ElementsAre(2400, 4200, 5900));
  EXPECT_THAT(figures(bench.part().line_valid_delay.fall), ElementsAre(2600, 4100, 5900));
}

}  // namespace vsensor::testing

// Where the AR0134 differs from the MT9M031. The values are those of public drivers, and of the
// first page of its data sheet.

#include "models/tests/support/probes.h"

namespace vsensor::testing {
namespace {

class Ar0134 : public PartTest {
 protected:
  static constexpr std::int64_t kRow = 1388;

  Ar0134() : PartTest("ar0134") {}

  // 64 x 32 at 74.25 MHz, in 100 rows with 20 of exposure.
  void small_window(const WriteList& more = {}, std::uint16_t mode = 0x10DC) {
    bench.write(
        {{0x302A, 8}, {0x3008, 63}, {0x3006, 31}, {0x300A, 100}, {0x300C, kRow}, {0x3012, 20}});
    bench.write(more);
    bench.wait(kMillisecond);
    bench.write(0x301A, mode);
  }
};

TEST_F(Ar0134, HasTheResetValuesThatDriversCheck) {
  const WriteList expected{{0x3000, 0x2406}, {0x300E, 0x1300}, {0x3002, 0},     {0x3004, 0},
                           {0x3006, 0x03BF}, {0x3008, 0x04FF}, {0x30B0, 0x0080}};
  for (const RegisterWrite& reg : expected) EXPECT_EQ(bench.read(reg.address), reg.value);
  EXPECT_THAT(bench.sensor().diagnostics().all(), IsEmpty());
}

TEST_F(Ar0134, ItsStartUpGives54FramesASecondAndRestsOnlyOnTheGeneralGuess) {
  bench.start_up();
  const MeasuredFrame frame = bench.measure(1);
  EXPECT_EQ(frame.width, 1280);
  EXPECT_EQ(frame.height, 964);
  EXPECT_EQ(frame.info.bayer, "GRBG");
  EXPECT_EQ(frame.pixclk_hz, 74.25e6);
  EXPECT_EQ(frame.fv_clocks, 1'337'936);
  EXPECT_EQ(frame.period_clocks, 1'374'120);
  EXPECT_EQ(bench.count("rests-on-a-guess"), 1);
}

TEST_F(Ar0134, NeedsLinesOf1388ClocksAnd23RowsOfBlanking) {
  small_window({{0x3008, 1279}, {0x300A, 32 + 23}, {0x3046, 0x0100}});
  const std::int64_t exposure_end = fall("flash");
  EXPECT_NEAR(rise("frame_valid") - exposure_end, 18.21 * kRow, 1);
  EXPECT_EQ(bench.measure().period_clocks, 55 * kRow);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.write({{0x3008, 1281}, {0x300A, 32 + 22}});
  bench.measure(2);
  bench.write(0x300C, 1386);
  EXPECT_THAT(bench.warnings(), ::testing::UnorderedElementsAre(
                                    HasSubstr("horizontal blanking is 106; the minimum is 108"),
                                    HasSubstr("vertical blanking is 22; the minimum is 23"),
                                    HasSubstr("is 1386; the minimum is 1388")));
}

TEST_F(Ar0134, TellsColourFromMonochromeWhileBitFiveIsSet) {
  for (const bool mono : {false, true}) {
    SensorConfig config = CoreBench::default_config("ar0134");
    config.options["mono"] = mono ? 1 : 0;
    CoreBench other("ar0134", config);
    other.write(0x301A, 0x00F8);
    EXPECT_EQ(other.read(0x31FA), mono ? 0 : 0x0400);
    EXPECT_THAT(other.sensor().diagnostics().all(), IsEmpty());
  }
  EXPECT_EQ(bench.read(0x31FA), 0);
  EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("R0x31FA"));
}

TEST_F(Ar0134, StoresWhatDriversWriteWithoutAWarning) {
  const WriteList writes{{0x30B0, 0x1700}, {0x30BA, 0x0018}, {0x3082, 0x0029}, {0x3EE6, 0x4303}};
  bench.write(writes);
  for (const RegisterWrite& reg : writes) EXPECT_EQ(bench.read(reg.address), reg.value);
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

TEST_F(Ar0134, AFrameThatUsesAGuessedResetValueSaysSo) {
  small_window();
  bench.measure();
  EXPECT_EQ(bench.count("rests-on-a-guess"), 1);
  bench.write(0x30B0, 0x2080);
  bench.measure(1);
  EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("x_addr_end_cb"));
  EXPECT_EQ(bench.count("rests-on-a-guess") % 4, 1);
  bench.write({{0x301A, 0x0001}, {0x301A, 0x10DC}});
  bench.measure();
  EXPECT_THAT(said("rests-on-a-guess"),
              HasSubstr("line_length_pck; the model guesses that it is 1388"));
  EXPECT_THAT(said("rests-on-a-guess"),
              HasSubstr("vt_pix_clk_div; the model guesses that it is 8"));
}

TEST_F(Ar0134, AWarningFromAGuessedLimitSaysSo) {
  small_window({{0x3014, 646}, {0x3030, 30}});
  bench.measure();
  EXPECT_THAT(said("value-out-of-range"), HasSubstr("is 646; the maximum is 638"));
  EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("fine integration"));
  EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("PLL"));
}

TEST_F(Ar0134, TheShortLineBitChangesNoTimingButIsMissedInTriggerMode) {
  small_window({}, 0x19D8);
  for (const bool is_set : {true, false}) {
    bench.write({set(0x30B0, is_set ? 0x0480 : 0x0080)});
    const std::int64_t trigger = pulse("trigger", true, 10 * kRow);
    EXPECT_NEAR(rise("frame_valid") - trigger, (26.42 + 20) * kRow, 2);
    bench.wait(10 * kMillisecond);
    EXPECT_THAT(said("rests-on-a-guess"), HasSubstr("trigger and FLASH intervals"));
    EXPECT_EQ(said("rests-on-a-guess").find("enable_short_llpck") == std::string::npos, is_set);
  }
  EXPECT_THAT(bench.warnings(), IsEmpty());
}

}  // namespace
}  // namespace vsensor::testing

#include "models/tests/mt9v034/fixture.h"

namespace vsensor::testing {
namespace {

class Mt9v034Registers : public Mt9v034 {
 protected:
  void write_byte(std::uint8_t address, std::uint8_t byte) {
    bench.transfer({{0x48, false, {address, byte}}});
  }
  int read_byte(std::uint8_t address) {
    return bench.transfer({{0x48, false, {address}}, {0x48, true, {0}}}).data.at(0);
  }
};

TEST_F(Mt9v034Registers, HaveTheResetValuesThatTheSheetStates) {
  const WriteList sheet{{0x03, 480},    {0x04, 752},    {0x05, 94},     {0x06, 45},
                        {0x0A, 0x0164}, {0x0C, 0},      {0x20, 0x01C1}, {0x24, 0x0010},
                        {0x2B, 0x0004}, {0x2C, 0x0004}, {0x2F, 0x0004}, {0x4C, 2},
                        {0x6B, 0x0004}, {0xFE, 0xBEEF}};
  for (const RegisterWrite& one : sheet) EXPECT_EQ(bench.read(one.address), one.value);
  EXPECT_EQ(bench.read(0x00), 0x1324);
  EXPECT_EQ(bench.read(0xD1) & 0x0100, 0) << "automatic knees are off in context B";
  EXPECT_EQ(CoreBench("mt9v034", colour()).read(0x6B), 6 << 9 | 4);
}

TEST_F(Mt9v034Registers, AnswerAtTable6sAddresses) {
  for (const auto& [straps, address] : {std::pair{0, 0x90}, {1, 0x98}, {2, 0xB0}, {3, 0xB8}}) {
    bench.set_pin("s_ctrl_adr0", (straps & 1) != 0);
    bench.set_pin("s_ctrl_adr1", (straps & 2) != 0);
    EXPECT_EQ(bench.transfer(bench.part().read_transfer(address / 2, 0)).status, I2cStatus::done);
    SensorConfig config = colour();
    config.options["s_ctrl_adr"] = straps;
    EXPECT_EQ(CoreBench("mt9v034", config).sensor().bus().address(), address / 2);
  }
}

TEST_F(Mt9v034Registers, AreReachedByteWiseAsFigures11And12Show) {
  write_byte(0x09, 0x02);
  EXPECT_EQ(bench.sensor().debug_read(0x09), 0x01D9);
  write_byte(0xF0, 0x84);
  EXPECT_EQ(read_byte(0x09), 0x02);
  EXPECT_EQ(read_byte(0xF0), 0x84);
  EXPECT_THAT(bench.warnings(), IsEmpty());
  write_byte(0x72, 0x00);
  write_byte(0x08, 0x01);
  write_byte(0xF0, 0x23);
  EXPECT_EQ(bench.read(0x08), 0x0123);
  EXPECT_THAT(said("transfer-cut"), HasSubstr("R0x72"));
}

TEST_F(Mt9v034Registers, CanBeLockedAllOrOnlyTheReadModes) {
  bench.write({{0xFE, 0xDEAF}, {0x0D, 0x0330}, {0x0E, 0x0030}, {0x03, 100}});
  EXPECT_EQ(bench.read(0x0D), 0x0300);
  EXPECT_EQ(bench.read(0x0E), 0);
  bench.write({{0xFE, 0xDEAD}, {0x03, 200}, {0xFE, 0x1234}, {0x03, 300}});
  EXPECT_EQ(bench.read(0x03), 100);
  EXPECT_EQ(bench.count("read-only-register"), 4);
  write_byte(0xFE, 0xBE);
  write_byte(0xF0, 0xEF);
  bench.write(0x0D, 0x0330);
  EXPECT_EQ(bench.read(0x0D), 0x0330);
}

TEST_F(Mt9v034Registers, SurviveASoftResetWhichCutsTheFrame) {
  start_small();
  rise("frame_valid");
  poke(0x0B, 3);
  poke(0x0C, 3);
  EXPECT_FALSE(pins().frame_valid);
  const MeasuredFrame frame = bench.measure();
  EXPECT_EQ(frame.width, 64);
  EXPECT_EQ(sysclks(frame.info.exposure), 3 * kRow);
  EXPECT_EQ(bench.read(0x0C), 0);
}

TEST_F(Mt9v034Registers, GiveAWarningJustPastEachLimitAndNoneAtIt) {
  struct Limit {
    WriteList setting;
    std::uint16_t address;
    int legal;
    int illegal;
    const char* id;
  };
  const std::vector<Limit> limits{
      {{{0x04, 752}}, 0x05, 61, 60, "blanking-below-minimum"},
      {{{0x04, 752}, {0x0D, 4}}, 0x05, 71, 70, "blanking-below-minimum"},
      {{{0x04, 752}, {0x0D, 8}}, 0x05, 91, 90, "blanking-below-minimum"},
      {{{0x05, 61}}, 0x04, 643, 642, "blanking-below-minimum"},
      {{}, 0x06, 4, 3, "blanking-below-minimum"},
      {{{0x07, 0x0189}, {0xBF, 10}}, 0x06, 14, 13, "blanking-below-minimum"},
      {{}, 0x02, 4, 3, "window-outside-array"},
      {{{0x0D, 0x20}}, 0x01, 689, 690, "window-outside-array"},
      {{{0x0D, 2}}, 0x03, 16, 18, "window-alignment"},
      {{}, 0x35, 16, 15, "value-out-of-range"},
      {{}, 0x35, 64, 65, "value-out-of-range"},
      {{}, 0xD5, kRow, kRow + 1, "value-out-of-range"},
      {{{0x04, 752}, {0x05, 1023}}, 0xD3, 1774, 1775, "value-out-of-range"},
      {{{0x20, 0x03C7}, {0x0B, 0}}, 0xD5, 456, 455, "value-out-of-range"},
      {{}, 0x80, 0x04F1, 0x04F0, "value-out-of-range"},
      {{}, 0xAC, 1, 0, "value-out-of-range"},
      {{}, 0x1C, 2, 1, "value-out-of-range"},
      {{{0x07, 0x018A}}, 0x0D, 0, 1, "value-out-of-range"},
      {{}, 0xAF, 2, 1, "write-overridden"},
      {{{0x48, 5}}, 0x47, 0x81, 0x80, "write-overridden"}};
  for (const Limit& limit : limits) {
    for (const int value : {limit.legal, limit.illegal}) {
      CoreBench part("mt9v034");
      WriteList writes = limit.setting;
      writes.push_back(set(limit.address, value));
      part.write(small_window(writes));
      part.measure();
      SCOPED_TRACE(address_label(limit.address) + " = " + std::to_string(value));
      EXPECT_EQ(part.count(limit.id) > 0, value == limit.illegal);
      EXPECT_EQ(part.warnings().size(), value == limit.illegal ? 1U : 0U);
    }
  }
}

TEST_F(Mt9v034Registers, GiveANoteWhereTheModelDepartsFromTheSheet) {
  struct Departure {
    WriteList setting;
    std::uint16_t address;
    int modelled;
    int not_modelled;
  };
  const std::vector<Departure> departures{
      {{{0x07, 0x0189}, {0x06, 12}}, 0xBF, 1, 0},  // Equation 22.
      {{}, 0x99, 0, 1},                            // Figure 26's outer edges.
      {{}, 0x9E, 64, 63},
      {{}, 0x9F, 0, 1},
      {{}, 0xA4, 16, 15},
      {{{0xB1, 0}}, 0xB2, 0, 0x10}};  // Table 14.
  for (const Departure& departure : departures) {
    for (const int value : {departure.modelled, departure.not_modelled}) {
      CoreBench part("mt9v034");
      WriteList writes = departure.setting;
      writes.push_back(set(departure.address, value));
      part.write(small_window(writes));
      part.measure();
      EXPECT_EQ(part.count("not-modelled") > 0, value == departure.not_modelled)
          << address_label(departure.address) << " = " << value;
    }
  }
}

TEST_F(Mt9v034Registers, ASlaveSaysThatItDoesNotUseTheFineShutterWidth) {
  start_small({{0x07, 0x0380}, {0xD5, 100}});
  bench.set_pin("exposure", true);
  bench.wait_clocks(kRow);
  bench.set_pin("stfrm_in", true);
  bench.wait_clocks(kRow);
  EXPECT_THAT(said("setting-without-effect"), HasSubstr("R0xD5"));
}

TEST_F(Mt9v034Registers, TheClockAndTheTemperatureHaveLimits) {
  const auto warnings_at = [](int hertz, int celsius) {
    SensorConfig config = colour();
    config.extclk = Frequency(hertz);
    config.options["temperature"] = celsius;
    CoreBench part("mt9v034", config);
    part.write(small_window());
    part.measure();
    return part.warnings().size();
  };
  EXPECT_EQ(warnings_at(13'000'000, -30) + warnings_at(27'000'000, 70), 0U);
  EXPECT_EQ(warnings_at(12'900'000, -31), 2U);
  EXPECT_EQ(warnings_at(27'200'000, 71), 2U);
}

TEST_F(Mt9v034Registers, APlainManualModeRestsOnNoGuessAndStereoIsNotModelled) {
  start_small();
  bench.measure(2);
  EXPECT_THAT(bench.sensor().diagnostics().all(), IsEmpty());
  bench.write(0x07, 0x03A8);
  EXPECT_EQ(bench.count("not-modelled"), 1);
}

}  // namespace
}  // namespace vsensor::testing

#include <gmock/gmock.h>

#include "models/tests/support/core_bench.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class BusWatchTest : public ::testing::Test {
 protected:
  BusWatchTest() {
    bench.sensor().bus().listen([this](const BusLogEntry& entry) { log.push_back(entry.text); });
  }
  // A start, the bits with a microsecond for each half of SCLK, and a stop.
  void bang(const std::string& bits) {
    const auto drive = [&](bool scl, bool sda) {
      bench.wait(kMicrosecond);
      bench.wires().drive(bench.now(), scl, sda);
    };
    drive(true, false);
    for (const char bit : bits + "0") {
      if (bit == ' ') continue;
      drive(false, bit == '1');
      drive(true, bit == '1');
    }
    drive(true, true);
  }

  CoreBench bench{"mt9t031"};
  std::vector<std::string> log;
};

TEST_F(BusWatchTest, TheAddressIncrementsAndTheLogNamesRegisters) {
  bench.transfer(bench.part().write_transfer(0x5D, 0x01, {22, 34}));
  EXPECT_THAT(bench.transfer(bench.part().read_transfer(0x5D, 0x01, 2)).data,
              ElementsAre(0, 22, 0, 34));
  EXPECT_THAT(log, ElementsAre("0x5D write R0x01 row_start = 0x0016, R0x02 column_start = 0x0022",
                               "0x5D read R0x01 row_start = 0x0016, R0x02 column_start = 0x0022"));
}

TEST_F(BusWatchTest, AWordIsUpdatedOnlyWhenWhole) {
  bench.transfer({{0x5D, false, {0x09, 0x00, 0x10, 0x80}}});
  EXPECT_EQ(bench.read(0x09), 0x10);
  EXPECT_EQ(bench.read(0x0A), 0);
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("transfer-cut: R0x0A")));
}

TEST_F(BusWatchTest, AnAddressAndItsDataInTwoTransfersAreReported) {
  bench.transfer({{0x5D, false, {0x09}}});
  bench.transfer({{0x5D, true, {0, 0}}});
  EXPECT_EQ(bench.count("transfer-cut"), 0);
  bench.transfer({{0x5D, false, {0x09}}});
  bench.write(0x09, 1);
  EXPECT_EQ(bench.count("transfer-cut"), 1);
}

TEST_F(BusWatchTest, NearMissesAreNamedInBothForms) {
  const auto reason_for = [&](std::uint8_t byte) {
    bench.transfer({{static_cast<std::uint8_t>(byte >> 1), (byte & 1) != 0, {0}}});
    return bench.sensor().bus().last_refusal();
  };
  EXPECT_THAT(reason_for(0x5D), AllOf(HasSubstr("0x2E (8-bit form 0x5C)"), HasSubstr("unshifted"),
                                      HasSubstr("0x5D (8-bit form 0xBA)")));
  EXPECT_THAT(reason_for(0x74), HasSubstr("shifted once more"));
  EXPECT_THAT(reason_for(0x75), AllOf(HasSubstr("slipped by one bit"), HasSubstr("race")));
  EXPECT_EQ(bench.count("i2c-no-acknowledge"), 3);
}

TEST_F(BusWatchTest, ASlipIsNamedThoughTheControllerCoversTheAcknowledge) {
  bang("01010000 0");  // Some other device, which answers.
  EXPECT_EQ(bench.count("i2c-no-acknowledge"), 0);
  bang("01110101 0");
  EXPECT_THAT(bench.warnings(), ElementsAre(HasSubstr("slipped by one bit")));
}

TEST_F(BusWatchTest, NoAcknowledgeInResetOrWithoutAClock) {
  const I2cTransfer probe = bench.part().read_transfer(0x5D, 0);
  bench.set_pin("reset_bar", false);
  EXPECT_EQ(bench.transfer(probe).status, I2cStatus::address_refused);
  bench.set_pin("reset_bar", true);
  bench.sensor().set_extclk(bench.now(), Frequency());
  EXPECT_EQ(bench.transfer(probe).status, I2cStatus::address_refused);
  EXPECT_THAT(log, ElementsAre(HasSubstr("RESET_BAR is low"), HasSubstr("EXTCLK is not running")));
  EXPECT_EQ(bench.count("access-in-reset"), 1);
  EXPECT_EQ(bench.count("access-without-clock"), 1);
}

TEST_F(BusWatchTest, InjectedFaultsReachTheController) {
  const I2cTransfer probe = bench.part().read_transfer(0x5D, 0);
  bench.sensor().bus().refuse_acknowledges(1);
  EXPECT_EQ(bench.transfer(probe).status, I2cStatus::address_refused);
  bench.sensor().bus().hold_sdata_low(true);
  EXPECT_EQ(bench.transfer(probe).status, I2cStatus::sda_stuck_low);
  bench.sensor().bus().hold_sdata_low(false);
  EXPECT_EQ(bench.read(0), 0x1621);
}

TEST_F(BusWatchTest, ClockingOnAfterNoAcknowledgeAndAStopInsideAByteAreReported) {
  bang("100100011 111111111");
  EXPECT_EQ(bench.count("i2c-after-no-acknowledge"), 1);
  bang("101110101 0000");
  EXPECT_THAT(bench.warnings(), Contains(HasSubstr("a stop came after 4 bit(s)")));
}

TEST_F(BusWatchTest, TimingIsHeldAgainstThePartsOwnSheet) {
  bench.wires().transfer(0, bench.part().read_transfer(0x5D, 0), Frequency(1'200'000));
  EXPECT_EQ(bench.count("i2c-timing"), 0);
  bench.wires().transfer(kSecond, bench.part().read_transfer(0x5D, 0), Frequency(2'000'000));
  EXPECT_THAT(bench.warnings(),
              ElementsAre("i2c-timing: SCLK's period is 500 ns; the minimum is 833.333 ns"));

  // Four master clocks of 1 MHz are longer than a bit's set-up at 400 kHz.
  SensorConfig slow = CoreBench::default_config("mt9t001");
  slow.extclk = Frequency(1'000'000);
  CoreBench other("mt9t001", slow);
  other.read(0);
  EXPECT_THAT(other.warnings(), Contains(HasSubstr("set-up time is 650 ns; the minimum is 4 us")));
}

TEST_F(BusWatchTest, RepeatsAreCountedAndPointAtTheFirstLine) {
  bench.sensor().set_origin({"init.csv", 7});
  bench.write(0x05, 3);
  bench.sensor().set_origin({"init.csv", 8});
  bench.write(0x05, 4);
  ASSERT_EQ(bench.sensor().diagnostics().all().size(), 1U);
  EXPECT_EQ(bench.sensor().diagnostics().all()[0].count, 2);
  EXPECT_EQ(bench.sensor().diagnostics().all()[0].origin.text(), "init.csv:7");
}

}  // namespace
}  // namespace vsensor::testing

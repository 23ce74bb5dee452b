#include <gtest/gtest.h>

#include <string>

#include "bus/i2c/bit_target.h"
#include "bus/i2c/controller.h"
#include "bus/i2c/monitor.h"

namespace vsensor {
namespace {

const Frequency kFastMode(400'000);

// Writes what happens to it as text, and reads as 0xA0, 0xA1 ...
class Recorder : public I2cTarget {
 public:
  explicit Recorder(std::uint8_t address) : address_(address) {}

  bool start(Time /*time*/, std::uint8_t address, bool read) override {
    if (address == address_) seen += read ? "R " : "W ";
    return address == address_;
  }
  bool write(Time /*time*/, std::uint8_t byte) override {
    seen += std::to_string(byte) + " ";
    return byte != 255;
  }
  std::uint8_t read(Time /*time*/) override { return next_++; }
  void stop(Time /*time*/, bool repeated_start) override { seen += repeated_start ? "Sr " : "P "; }

  std::string seen;
  I2cBitTarget pins{*this};

 private:
  std::uint8_t address_;
  std::uint8_t next_ = 0xA0;
};

class I2cBusTest : public ::testing::Test, private I2cPins {
 protected:
  I2cBusTest() {
    wires.attach(first.pins);
    wires.attach(second.pins);
    monitor.on_message = [this](const I2cSeenMessage& message) { messages.push_back(message); };
    wires.attach(*this);
  }

  bool sense_i2c(Time time, bool scl, bool sda) override {
    if (scl && !was_high) bits += sda ? '1' : '0';
    was_high = scl;
    monitor.sense(time, scl, sda);
    return false;
  }

  Recorder first{0x5D};
  Recorder second{0x48};
  I2cWires wires;
  I2cMonitor monitor;
  std::vector<I2cSeenMessage> messages;
  std::string bits;
  bool was_high = true;
};

TEST_F(I2cBusTest, AWriteHasTheBitsThatTheDataSheetDraws) {
  EXPECT_EQ(wires.transfer(0, {{0x5D, false, {0x09, 0x02, 0x84}}}, kFastMode).status,
            I2cStatus::done);
  // Each byte and its acknowledge, then the rise ahead of the stop.
  EXPECT_EQ(bits,
            "101110100"
            "000010010"
            "000000100"
            "100001000"
            "0");
  EXPECT_EQ(first.seen, "W 9 2 132 P ");
  EXPECT_EQ(second.seen, "");
}

TEST_F(I2cBusTest, AReadUsesARepeatedStartAndEndsWithNoAcknowledge) {
  const I2cResult result =
      wires.transfer(0, {{0x48, false, {7}}, {0x48, true, {0, 0, 0}}}, kFastMode);
  EXPECT_EQ(result.data, (std::vector<std::uint8_t>{0xA0, 0xA1, 0xA2}));
  EXPECT_EQ(second.seen, "W 7 Sr R P ");
  EXPECT_EQ(bits.substr(bits.size() - 10),
            "101000101"
            "0");
  ASSERT_EQ(messages.size(), 2U);
  EXPECT_FALSE(messages[0].stopped);
  EXPECT_EQ(messages[1].content.bytes, result.data);
}

TEST_F(I2cBusTest, RefusalsEndTheTransfer) {
  const I2cResult nobody = wires.transfer(0, {{0x10, false, {1, 2}}}, kFastMode);
  EXPECT_EQ(nobody.status, I2cStatus::address_refused);
  EXPECT_EQ(wires.transfer(nobody.end, {{0x5D, false, {255, 2}}}, kFastMode).status,
            I2cStatus::data_refused);
  EXPECT_EQ(first.seen, "W 255 P ");
  EXPECT_FALSE(messages.at(0).address_acknowledged);
  EXPECT_TRUE(messages.at(1).data_refused);
}

TEST_F(I2cBusTest, TwoDevicesAtOneAddressAreAndedTogether) {
  Recorder twin(0x5D);
  twin.read(0);
  twin.read(0);
  twin.read(0);
  wires.attach(twin.pins);
  EXPECT_EQ(wires.transfer(0, {{0x5D, true, {0, 0}}}, kFastMode).data,
            (std::vector<std::uint8_t>{0xA0 & 0xA3, 0xA1 & 0xA4}));
}

TEST_F(I2cBusTest, TheControllerMeetsFastModeTiming) {
  const Time end = wires.transfer(0, {{0x5D, false, {1}}, {0x5D, true, {0}}}, kFastMode).end;
  wires.transfer(end, {{0x5D, false, {1}}}, kFastMode);
  const I2cSeenTiming& timing = messages.at(1).timing;
  EXPECT_EQ(timing.period, 2500 * kNanosecond);
  EXPECT_GE(timing.start_setup, 600 * kNanosecond);
  EXPECT_GE(timing.start_hold, 600 * kNanosecond);
  EXPECT_GE(timing.data_setup, 100 * kNanosecond);
  EXPECT_GE(timing.stop_setup, 600 * kNanosecond);
  EXPECT_GE((1 - timing.max_duty) * 2500, 1300 - 1e-6);
  EXPECT_GE(messages.at(2).start - messages.at(1).end, 1300 * kNanosecond);
}

TEST_F(I2cBusTest, SdaChangingAsSclFallsIsData) {
  Time time = 0;
  wires.drive(++time, true, false);
  for (const char bit : std::string("101110101"
                                    "010101011"
                                    "0")) {
    wires.drive(++time, false, bit == '1');
    wires.drive(++time, true, bit == '1');
  }
  wires.drive(++time, true, true);
  EXPECT_EQ(first.seen, "W 85 P ");
}

}  // namespace
}  // namespace vsensor

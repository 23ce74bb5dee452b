#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "testbenches/tests/register_files/reading.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

// At 100 kHz: 639 to R0x04, and 5 ms later a read of R0x00, which gives the MT9T031's 0x1621.
constexpr const char* kLogic2Table = R"(name,type,start_time,duration,"ack","address","read","data"
"I2C","start",0.99999,4e-08,,,,
"I2C","address",1.00000,8.6e-05,true,0x5D,false,
"I2C","data",1.00009,8.6e-05,true,,,0x04
"I2C","data",1.00018,8.6e-05,true,,,0x02
"I2C","data",1.00027,8.6e-05,true,,,0x7F
"I2C","stop",1.00037,4e-08,,,,
"I2C","start",1.00499,4e-08,,,,
"I2C","address",1.00500,8.6e-05,true,0x5D,false,
"I2C","data",1.00509,8.6e-05,true,,,0x00
"I2C","start",1.00519,4e-08,,,,
"I2C","address",1.00520,8.6e-05,true,0x5D,true,
"I2C","data",1.00529,8.6e-05,true,,,0x16
"I2C","data",1.00538,8.6e-05,false,,,0x21
"I2C","stop",1.00548,4e-08,,,,
)";

constexpr const char* kTwoTransfers = "+0us<5d 04 02 7f> +5000us<5d 00 | 5d ? ?>";

TEST(Capture, EveryExportGivesTheSameTransfersAndTimes) {
  for (const char* text : {
           kLogic2Table,
           "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n1.00009,0,0xBA,0x04,Write,ACK\n"
           "1.00018,0,0xBA,0x02,Write,ACK\n1.00027,0,0xBA,0x7F,Write,ACK\n1.00509,1,0xBA,0x00,"
           "Write,ACK\n"
           "1.00529,2,0xBB,0x16,Read,ACK\n1.00538,2,0xBB,0x21,Read,NAK\n",
           "Time [s], Analyzer Name, Decoded Protocol Result\n1.00000,I2C,Setup Write to [0xBA] + "
           "ACK\n"
           "1.00009,I2C,'4' (0x04) + ACK\n1.00018,I2C,0x02 + ACK\n1.00027,I2C,0x7F + ACK\n"
           "1.00500,I2C,Setup Write to [0xBA] + ACK\n1.00509,I2C,0x00 + ACK\n"
           "1.00520,I2C,Setup Read to [0xBB] + ACK\n1.00529,I2C,0x16 + ACK\n1.00538,I2C,0x21 + "
           "NAK\n",
           "Samplerate: 1000000\n0-0 i2c-1: Start\n80-90 i2c-1: Write\n10-80 i2c-1: Address write: "
           "5D\n"
           "90-100 i2c-1: ACK\n100-180 i2c-1: Data write: 04\n190-270 i2c-1: Data write: 02\n"
           "280-360 i2c-1: Data write: 7F\n380-380 i2c-1: Stop\n5000-5000 i2c-1: Start\n"
           "5010-5080 i2c-1: Address write: 5D\n5100-5180 i2c-1: Data write: 00\n"
           "5200-5200 i2c-1: Start repeat\n5210-5280 i2c-1: Address read: 5D\n"
           "5300-5380 i2c-1: Data read: 16\n5390-5470 i2c-1: Data read: 21\n5470-5480 i2c-1: "
           "NACK\n",
       }) {
    ASSERT_EQ(steps_of("a.txt", text), kTwoTransfers) << text;
    const Sequence sequence = read_text("a.csv", text);
    EXPECT_EQ(warnings_of(sequence), "") << text;
    EXPECT_EQ(sequence.bus_clock, Frequency{100'000}) << text;
  }
}

TEST(Capture, WhatTheExportLacksIsAWarning) {
  const Sequence unnumbered = read_text(
      "a.csv",
      "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n1.00009,0,0x5D,0x04,Write,ACK\n"
      "1.00018,0,0x5D,0x02,Write,ACK\n1.00027,0,0x5D,0x7F,Write,ACK\n1.00509,0,0x5D,0x00,Write,"
      "ACK\n"
      "1.00529,0,0x5D,0x16,Read,ACK\n1.00538,0,0x5D,0x21,Read,NAK\n");
  EXPECT_EQ(steps_of(unnumbered), kTwoTransfers);
  EXPECT_EQ(warnings_of(unnumbered), "5: file-reading-guessed");
  const Sequence untimed = read_text(
      "a.txt",
      "i2c-1: Address write: 50\ni2c-1: Data write: 01\ni2c-1: Address write: 5D\ni2c-1: NACK");
  EXPECT_EQ(steps_of(untimed), "+0us<5d>nak");
  EXPECT_EQ(warnings_of(untimed), "1: other-device-skipped, 3: file-reading-guessed");
  EXPECT_EQ(
      steps_of("a.csv", "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n1,0,0xBA,4,Wirte,ACK"),
      "a.csv:2: expected read or write, not 'wirte'");
  EXPECT_THAT(steps_of("a.txt", "i2c-1: Address write: 50"), HasSubstr("never the mt9t031"));
  EXPECT_THAT(steps_of("a.txt", "i2c-1: Address write: 5D\ni2c-2: Address write: 5D"),
              HasSubstr("a.txt:2: the capture has more than one I2C bus"));
}

TEST(Capture, EachReadIsComparedWithTheModel) {
  const Scratch scratch;
  std::string text = kLogic2Table;
  const auto explain = [&] {
    scratch.write("a.csv", text);
    return scratch.vsensor({"explain", "--strict", "--sensor", kNarrowPart, "a.csv"});
  };
  EXPECT_THAT(
      explain().out,
      AllOf(HasSubstr("640 x 1536"), Not(HasSubstr("warning")),
            HasSubstr("1 register read compared with the model's answers, and 0 differed")));
  text.replace(text.find("0x21"), 4, "0x22");
  const ProcessResult differing = explain();
  EXPECT_EQ(differing.status, 1);
  // The read begins 5 ms after the write, and takes five bytes at 100 kHz.
  EXPECT_THAT(differing.out,
              ContainsRegex("a.csv:9: warning at 5.4[5-9][0-9]* ms: R0x00 chip_version "
                            "reads 0x1622 in the capture and 0x1621 in the model"));
}

TEST(Capture, WithoutReadsSaysHowLittleWasCompared) {
  const Scratch scratch;
  const auto explain = [&](const std::string& acknowledge) {
    scratch.write("a.txt", "Samplerate: 1000000\n10-80 i2c-1: Address write: 5D\n" + acknowledge +
                               "100-180 i2c-1: Data write: 04\n190-270 i2c-1: Data write: 02\n"
                               "280-360 i2c-1: Data write: 7F\n");
    return scratch.vsensor({"explain", "--strict", "--sensor", kNarrowPart, "a.txt"});
  };
  const ProcessResult shown = explain("90-100 i2c-1: ACK\n");
  EXPECT_EQ(shown.status, 0);
  EXPECT_THAT(shown.out, HasSubstr("only whether the model acknowledges what the real part did: 1 "
                                   "transfer, of which 0 differed"));
  const ProcessResult hidden = explain("");
  EXPECT_EQ(hidden.status, 1);
  EXPECT_THAT(hidden.out, HasSubstr("[capture-not-compared]"));
}

}  // namespace
}  // namespace vsensor::testing

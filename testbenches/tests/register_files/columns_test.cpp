#include <gmock/gmock.h>

#include "testbenches/tests/register_files/reading.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(Columns, EveryLayoutGivesTheSameWrites) {
  for (const char* text : {
           "0x04,0x027F\n0x09,100,5\n",
           "register,value,delay_ms\n0x04,0x027F,0\n0x09,100,5",
           "Bring-up, rev 2\n\nRegister;Value;Delay (ms)\n;;\n0X04;0X027f;\n0x09;100;5,0\n",
           "sep=;\n\"Address\";\"Data\";\"Wait\"\n\"4\";\"639\";\"\"\n\"9\";\"100\";\"5\"\n",
           "Camera set-up for the lab\n4\t639\n9\t\t100\t5\n",
           "# window\n0x04 639  ; width, less one\n  9   100  5  // shutter\n",
           "Delay,Comment,Value,Register\n,\"wide, not tall\",639,4\n5,#2; see //lab,100,9\n",
           "reg,val,ms,note\n4,639,,\"two\n\n1,1 \"\"lines\"\"\"\n9,100,5,a 1/2\" lens\n",
           "name,value\ncolumn_size,639\nShutter Width,100\ndelay,5\n",
           "Register,Address (hex),Value (hex),delay_us\nSIZE,04,027F\nSHUTTER,09,0064,5000\n",
           ",reg,val,ms\n,4,639.0,\n,9,100,5\n",
           "R0x04, 639;\n0x09 100 5ms\n",
       }) {
    EXPECT_EQ(steps_of("a.txt", text), "04=027f 09=0064 D5") << text;
  }
}

TEST(Columns, BareDigitsAreDecimalAndALeadingZeroIsNoted) {
  const Sequence sequence = read_text("a.csv", "10,10\n9,0020\n");
  EXPECT_EQ(steps_of(sequence), "0a=000a 09=0014");
  EXPECT_THAT(notes_of(sequence), StartsWith("2: 0020 is read as decimal 20"));
  EXPECT_THAT(steps_of("a.csv", "301A,00D9\n", kWidePart),
              HasSubstr("a.csv:1: '301A' is not a number; bare digits are decimal"));
  EXPECT_THAT(steps_of("a.csv", "9,0B10\n"), HasSubstr("write 0x0B10"));
}

TEST(Columns, NoDamagedRowIsSkipped) {
  for (const char* row :
       {"0x09,0x1O", "0x09", "colum_size,639", "9,1,2,3", "9,70000", "9,-1", "256,1", "9,1,soon",
        "9,1,-2", ",5", "shutter_width,lots", "#REF!,5", "9,1,#N/A"}) {
    EXPECT_THAT(steps_of("a.csv", std::string("4,639\n") + row), StartsWith("a.csv:2: ")) << row;
    EXPECT_THAT(steps_of("a.csv", std::string(row) + "\n4,639\n"), StartsWith("a.csv:1: ")) << row;
  }
  EXPECT_THAT(steps_of("a.csv", "register,value,dealy_ms\n"), HasSubstr("did you mean 'delay_ms'"));
  EXPECT_EQ(steps_of("a.csv", "reg,val,note\n4,639,\"open\n9,100,\"shutter\"\n"),
            "a.csv:2: this \" is never closed");
  EXPECT_EQ(steps_of("a.csv", "register,value\n"), "a.csv: there is no register write in it");
}

TEST(Columns, RegisterZeroIsARegister) {
  EXPECT_EQ(steps_of("a.csv", "0,5\n0,0\n"), "00=0005 00=0000");
}

}  // namespace
}  // namespace vsensor::testing

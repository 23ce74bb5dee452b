#include <fmt/core.h>
#include <gmock/gmock.h>

#include "testbenches/tests/register_files/reading.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

std::string preset_steps(const std::string& commands) {
  return steps_of("a.ini", "[Only]\n" + commands, kWidePart);
}

TEST(Devware, CommandsInEverySpelling) {
  EXPECT_EQ(
      preset_steps(
          "REG=0x3012,100 // REG= 0x3014, 1\nreg\t= 0, 0X3012, 0100 ; a, b\nDelay = 0x10 # c\n"),
      "3012=0064 3012=0064 D16");
  EXPECT_EQ(preset_steps("REG_BURST= 0x3002, 1, 2, 3\nREG_BURST= 0x3086, 7"),
            "3002=0001,0002,0003 3086=0007");
  EXPECT_EQ(preset_steps("/* REG= 1, 2\nREG= 3, 4 */ REG= 0x3012, 5 /* six */"), "3012=0005");
  EXPECT_EQ(preset_steps("STATE= Sensor Reset, 1\nstate = sensor reset,0"), "reset release");
  EXPECT_EQ(preset_steps("SERIAL_REG= 0x20, 0x3012, 0x0102, 16:16"), "<10 30 12 01 02>");
}

TEST(Devware, FieldValuesAreRightAligned) {
  EXPECT_EQ(preset_steps("BITFIELD= 0x3028, 0x70, 7\nBITFIELD= 0, 0x3040, 0x4000, 1"),
            "3028&0070=0070 3040&4000=4000");
  EXPECT_EQ(preset_steps("FIELD_WR= RESET_REGISTER, STREAM, 1\nFIELD_WR= LINE_LENGTH_PCK, 1650"),
            "301a&0004=0004 300c=0672");
  EXPECT_EQ(preset_steps("POLL_REG= 0x3040, 0x4000, ==1, DELAY=10, TIMEOUT=50"),
            "while(3040&4000==4000,50x10ms)");
  EXPECT_EQ(preset_steps("poll_field= RESET_REGISTER, stream, != 0, delay=1, timeout=2"),
            "while(301a&0004!=0000,2x1ms)");
  EXPECT_THAT(preset_steps("BITFIELD= 0x3040, 0x4000, 0x4000"),
              HasSubstr("a.ini:2: the value 0x4000 does not fit the mask"));
}

TEST(Devware, ClockSizeAndHostSettings) {
  const Sequence sequence =
      read_text("a.ini",
                "[A]\nXMCLK= 24000000\nSTATE= Master Clock, 74250000\nIMAGE= 640, 480, BAYER-10\n"
                "SERIAL_REG= 0xCA, 0, 1, 8:16\nREG= 9, 1\n");
  EXPECT_EQ(sequence.extclk->frequency, Frequency(24'000'000));
  EXPECT_EQ(sequence.expected_size->height, 480);
  EXPECT_EQ(sequence.steps.at(0).where.text(), "a.ini:6");
  EXPECT_THAT(notes_of(sequence), AllOf(HasSubstr("3: the state 'Master Clock'"),
                                        HasSubstr("5: writes to the device 0xca")));
}

TEST(Devware, ChoosesAPreset) {
  const std::string text =
      "; [Not one]\n[Hidden: Base]\nREG= 1, 1\n[Python: tool]\nx = [\n  [1, 2]\n]\n"
      "[VGA @ 60.0, gain=2] // fast\nLoad= base\nLOAD= Patch 1; 2; text\n[Patch 1; 2; text]\nREG= "
      "2, 2\n";
  EXPECT_EQ(steps_of("a.ini", text, kNarrowPart, "vga @ 60.0, gain=2"), "01=0001 02=0002");
  EXPECT_EQ(steps_of("a.ini", text + "[Demo Initialization]\nREG= 3, 3"), "03=0003");
  EXPECT_THAT(
      steps_of("a.ini", text),
      HasSubstr("the choices are 'Hidden: Base', 'VGA @ 60.0, gain=2', 'Patch 1; 2; text'"));
  EXPECT_THAT(steps_of("a.ini", text, kNarrowPart, "tool"), HasSubstr("is Python"));
  EXPECT_THAT(steps_of("a.ini", text, kNarrowPart, "Patch 1; 2; test"), HasSubstr("did you mean"));
  EXPECT_THAT(steps_of("a.ini", "[A]\nREG= 1, 1\n[a]\n", kNarrowPart, "A"),
              StartsWith("a.ini:3: line 1 has a preset"));
  EXPECT_EQ(steps_of("pasted.txt", "REG= 1, 1\n"), "01=0001");
}

TEST(Devware, RefusesWhatItCannotDo) {
  for (const char* line :
       {"REG= 0x3012", "REG= 2, 0x3012, 1", "REGS= 1, 2", "VAR= 1, 2, 3", "PROMPT= \"Which?\"",
        "IF_REG= 1, 2, ==1, LOAD=x", "LOAD= Elsewhere", "LOAD= other.ini, X",
        "FIELD_WR= NOTHING, 1", "FIELD_WR= RESET_REGISTER, STEAM, 1", "DELAY= long",
        "POLL_REG= 0x3040, 1, &1, DELAY=1, TIMEOUT=1", "POLL_REG= 0x3040, 1, ==1", "some words",
        "[Open", "/* open"}) {
    EXPECT_THAT(preset_steps(std::string("REG= 0x3012, 1\n") + line), StartsWith("a.ini:3: "))
        << line;
  }
}

TEST(Devware, LoadsAreBounded) {
  EXPECT_THAT(steps_of("a.ini", "[A]\nLOAD= B\n[B]\nLOAD= A\n", kNarrowPart, "A"),
              HasSubstr("a.ini:4: the preset 'A' loads itself: 'A' > 'B' > 'A'"));
  std::string deep;
  std::string doubling;
  for (int i = 0; i < 100; ++i) deep += fmt::format("[{}]\nLOAD= {}\n", i, i + 1);
  for (int i = 0; i < 60; ++i) doubling += fmt::format("[{0}]\nLOAD= {1}\nLOAD= {1}\n", i, i + 1);
  EXPECT_THAT(steps_of("a.ini", deep, kNarrowPart, "0"),
              HasSubstr("nests deeper than the limit of 64"));
  EXPECT_THAT(steps_of("a.ini", doubling + "[60]\n", kNarrowPart, "0"),
              HasSubstr("expands to more than the limit"));
  EXPECT_THAT(preset_steps("DELAY= 3000000\nDELAY= 3000000\n"),
              HasSubstr("a.ini:3: the sequence's waits add up"));
}

constexpr const char* kCamera = R"([camera parameter]
SIZE = 1280, 964
I2C_MODE = 3
I2C_ADDR = 0x20
[control parameter]
MIN_VALUE = 1
======CODE_BLOCK_START======
[register parameter]
REG = 0x3012, 9
======CODE_BLOCK_END======
[board parameter][dev2][inf2]
VRCMD = 0xD7, 1
[register parameter][dev2]
REG = 0x3030, 2
[register parameter]
REG = 0x3012, 010;ten
Delay = 0x10	
[register parameter][dev3][inf2]
REG = 0x3030, 32
[register parameter][dev3][inf3]
BITSET = 0x301A, 4
)";

TEST(Arducam, RunsTheCommonSectionsAndOneVariantInFileOrder) {
  EXPECT_EQ(steps_of("a.cfg", kCamera, kWidePart), "3030=0002 3012=000a D16");
  EXPECT_EQ(steps_of("a.cfg", kCamera, kWidePart, "dev3,inf2"), "3012=000a D16 3030=0020");
  EXPECT_EQ(steps_of("a.txt", kCamera, kWidePart, "[DEV3][INF3]"), "3012=000a D16 301a&0004=0004");
  EXPECT_THAT(steps_of("a.cfg", kCamera, kWidePart, "dev3"),
              HasSubstr("the choices are 'dev2', 'dev3,inf2' and"));
  const Sequence sequence = read_text("a.cfg", kCamera, kWidePart);
  EXPECT_EQ(sequence.device, 0x10);
  EXPECT_THAT(notes_of(sequence), HasSubstr("18: the variant is 'dev2'"));
  EXPECT_EQ(sequence.expected_size->height, 964);
}

TEST(Arducam, RefusesAFileForAnotherPartAndMalformedLines) {
  EXPECT_THAT(steps_of("a.cfg", kCamera),
              StartsWith("a.cfg:3: I2C_MODE 3 does not suit the mt9t031"));
  EXPECT_THAT(steps_of("a.cfg", "[camera parameter]\nI2C_ADDR = 0x5D"),
              HasSubstr("0xBA in 8-bit form"));
  for (const char* line : {"REG =", "REG = 1, 0x3012, 1", "RGE = 1, 2", "[registers]",
                           "[register parameter][dev4]", "======CODE_BLOCK_START======"}) {
    EXPECT_THAT(
        steps_of("a.cfg", std::string(kCamera) + "[register parameter]\n" + line, kWidePart),
        StartsWith("a.cfg:23: "))
        << line;
  }
}

}  // namespace
}  // namespace vsensor::testing

#include <gmock/gmock.h>

#include "base/tests/support/support.h"
#include "models/core/part.h"
#include "testbenches/tests/register_files/reading.h"

namespace vsensor::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

// 639 to R0x04, and then 100 to R0x09.
constexpr const char* kTwoWrites = "04=027f 09=0064";

TEST(Sources, EveryFormGivesTheSameWritesWithNoWarning) {
  for (
      const auto& [name, text] : std::vector<std::pair<const char*, const char*>>{
          {"a.c", "sensor_write(4, 639);\nsensor_write(0x09, 100);"},
          {"a.c",
           "int write_reg(int fd, u8 reg, u16 value);\n#define WIDTH 640\n"
           "static int size(int fd, int width) { return write_reg(fd, 4, width - 1); }\n"
           "int init(int fd) {\n  u16 rows = 50;\n  int ret = size(fd, WIDTH);\n"
           "  if (ret < 0) return ret;\n  gpio_write(3, 1);\n  rows *= 2;\n"
           "  if (WIDTH > 800) write_reg(fd, 9, 1); else ret |= write_reg(fd, 9, rows);\n"
           "  return ret;\n}"},
          {"a.c",
           "const struct reg t[] = {{4, 639}};\nvoid init(void) {\n"
           "  for (int i = 0; i < 1; i++) i2c_write(0xBA, t[i].reg, t[i].val);\n"
           "  i2c_write(0xBA, 9, 100);\n}"},
          {"a.c",
           "struct name names[] = {{4, \"Width\"}};\nint put_reg(u8 address, u16 value) {\n"
           "  return i2c_send(BUS, 0x5D, buffer, 3, STOP);\n}\nvoid f() { put_reg(4, 639); "
           "put_reg(9, 100); }"},
          {"a.c", "struct e { u16 reg, val, mask; } t[] = {{4, 639, 0}, {9, 100, 0}};"},
          {"a.ino",
           "void setup() {\n  Serial.write(4, 1);\n  cam.wrSensorReg8_16(4, 639);\n"
           "  cam.wrSensorReg8_16(9, 100);\n}"},
          {"a.py",
           "\"\"\"A mode.\n[1, 2]\n\"\"\"\nW = 640\nmode = (\n  [0x04, W - 1],  # [3, 4]\n  (9, "
           "200 // 2),\n)"},
          {"a.py", "regs = {0x04: 639, 'shutter_width': 100}"},
          {"a.py", "regs = [{'value': 639, 'reg': 4}, {'reg': 9, 'value': 100}]"},
          {"a.py",
           "REGS = [(4, 639)]\ndef init(bus):\n    for reg, value in REGS:\n"
           "        bus.write_reg(0x5D, reg, value)\n    bus.write_reg(0x5D, 9, 100)\n"
           "if __name__ == '__main__':\n    init(open_bus())"},
          {"a.json", "{\n\t\"size\": [640, 480],\n\t\"init\": [[\"0x04\", 639], [9, \"0x64\"]]\n}"},
          {"a.json",
           "[{\"address\": \"0x04\", \"value\": 639, \"comment\": \"x\"}, {\"address\": 9, "
           "\"value\": 100}]"},
          {"a.json", "// VGA\n[[4, 639],\n  // [9, 1],\n[9, 100]]"},
          {"a.csv", ",4,639.0\n,9,100.0"},
          {"a.py", "modes = {'vga_regs': [(4, 639), (9, 100)]}"},
          {"a.c",
           "void f() { struct reg t[] = {{4, 639}}; load(t); }\nvoid g() { struct reg t[] = {{9, "
           "100}}; f(); load(t); }"},
          {"a.yaml", "registers:\n  0x04: 639\n  shutter_width: 100"},
          {"a.yml",
           "%YAML:1.0\n---\ncamera_parameter:\n  I2C_MODE: 1\n  I2C_ADDR: \"0xBA\"\n"
           "board_parameter:\n  - [\"0xd7\", \"0x46\", []]\nregister_parameter:\n"
           "  - [\"0x04\", \"0x27f\"]\n  - [9, 100]\nregister_parameter_dev3_inf3:\n  - [9, 1]"},
          {"a.coe",
           "; a mode\nMEMORY_INITIALIZATION_RADIX = 16; "
           "bits\nmemory_initialization_vector=\n04027F,\n090064;"},
          {"a.coe", "memory_initialization_radix=10;\nmemory_initialization_vector=4 639 9 100;"},
          {"a.v",
           "`define SHUTTER 16'd100\nmodule rom #(parameter [15:0] W = 640) (input [1:0] i, output "
           "reg [23:0] w);\n"
           "always @(*) case (i)\n  1: begin w <= {8'h09, `SHUTTER}; end\n`ifdef NEVER\n  0: w <= "
           "24'h040001;\n`else\n"
           "  0: w <= {8'h04, W - 1'b1};\n`endif\n  default: w <= 0;\nendcase\nendmodule"},
          {"a.v",
           "module m; wire [31:0] rom [0:1];\nassign rom[0] = 32'hBA_04_027F;\nassign rom[1] = "
           "32'hBA090064; endmodule"},
          {"a.sv",
           "module m; localparam logic [23:0] ROM [2] = '{24'h04027F, {8'd9, 16'(50 * 2)}}; "
           "endmodule"},
          {"a.v",
           "module m; always @(posedge clk) case (i)\n0: begin reg_addr <= 8'h04; reg_data <= "
           "16'd639; end\n"
           "1: begin reg_addr <= 8'h09; reg_data <= 16'd100; end endcase endmodule"},
          {"a.vhd",
           "architecture a of e is\nconstant W : integer := 640;\nbegin process (clk) begin\n"
           "if rising_edge(clk) then CASE i IS\n  when x\"0\" => w <= X\"04\" & "
           "std_logic_vector(to_unsigned(W2 - 1, 16));\n"
           "  when x\"1\" => w <= x\"090064\"; -- x\"090001\"\n  when others => w <= x\"FFFFFF\";\n"
           "end case; end if; end process;\nW2 <= 640;\nend;"},
          {"a.vhd",
           "with i select w <= x\"04027F\" when \"00\", x\"09\" & x\"0064\" when \"01\", "
           "x\"000000\" when others;"},
          {"a.vhd",
           "constant rom : rom_t := (1 => (x\"09\", x\"0064\"), 0 => (x\"04\", 16d\"639\"), others "
           "=> zero);"},
          {"a.txt", "write 0x04 639\nwrite 0x09 100"},
          {"a.csv", "Mode,,\n,0x04,639\n,0x09,100"},
          {"a.csv", ";0x04;639\n;0x09;100"},
          {"a.csv", "register,high,low\n4,2,127\n9,0,100"},
          {"a.ini",
           "[A]\nREG=4,639\nIF_SERIAL=0xCC, 0x13, 0xF0, 8:16, ==0x0C, LOAD=B, ELSELOAD= C\n"
           "[Hidden: B]\nREG=9,1\n[Hidden: C]\nREG=9,100"},
      }) {
    const std::string steps = steps_of(name, text);
    EXPECT_EQ(steps, kTwoWrites) << text;
    if (steps == kTwoWrites) {
      EXPECT_EQ(warnings_of(read_text(name, text)), "") << text;
    }
  }
}

TEST(Sources, WaitsTakeTheirUnitFromTheCall) {
  EXPECT_EQ(steps_of("a.c", "void f() { wr(9, 1); usleep(500); msleep(2); sleep(1); }"),
            "09=0001 D0.5 D2 D1000");
  // SMBus sends a word's low byte first.
  EXPECT_EQ(steps_of("a.py", "bus.write_word_data(0x5D, 4, 0x7F02)\ntime.sleep(0.01)"),
            "04=027f D10");
}

TEST(Sources, WhatIsGuessedOrLeftOutGetsAWarningAtItsLine) {
  struct Case {
    const char* name;
    const char* text;
    const char* steps;
    const char* warning;
  };
  for (const auto& [name, text, steps, warning] : std::vector<Case>{
           {"a.c", "struct reg t[] = {{9, 1}};\nvoid f() { write_reg(4, 639); }", "09=0001",
            "2: line-not-played"},
           {"a.c", "struct reg t[] = {{9, 1}};\nvoid f() { a[0] = 0x04; v[0] = 639; }", "09=0001",
            "2: line-not-played"},
           {"a.c", "void f() { write_reg(9, 1);\nwrite_bits(4, 1); }", "09=0001",
            "2: line-not-played"},
           {"a.c", "void f(int x) { write_reg(9, 1);\nif (x) write_bits(4, 1); }", "09=0001",
            "2: line-not-played"},
           {"a.c", "struct reg t[] = {{9, 1}};\nvoid f() { Wire.write(4); }", "09=0001",
            "2: line-not-played"},
           {"a.c", "struct reg t[] = {{9, 1}, {4, 1}};\nvoid f() { load(t, 1); wr(9, 2); }",
            "09=0001 04=0001 09=0002", "2: file-reading-guessed"},
           {"a.py", "regs = [(9, 1)]\nregs.append((4, 639))", "09=0001", "2: line-not-played"},
           {"a.c", "void f() { i2c_write(0xBA, 9, 1);\ni2c_write(0x42, 4, 1); }", "09=0001",
            "2: line-not-played"},
           {"a.c", "void f() { write_reg(9, 1);\nfpga_write(4, 1); }", "09=0001 04=0001",
            "2: file-reading-guessed"},
           {"a.c", "void f() { write_reg(9, 1);\nWait(3); }", "09=0001 D3",
            "2: file-reading-guessed"},
           {"a.c", "struct reg t[] = {{9, 1}, {0xFFFF, 0xFFFF},\n{4, 639}};", "09=0001",
            "2: line-not-played"},
           {"a.c", "struct reg t[] = {{9, 1},\n{0, 5}};", "09=0001 00=0005",
            "2: file-reading-guessed"},
           {"a.c", "\nint points[][2] = {{1, 2}, {3, 4}};", "01=0002 03=0004",
            "2: file-reading-guessed"},
           {"a.c", "#include \"absent.h\"\n#ifdef BIG\n#endif\nstruct reg t[] = {{9, 1}};",
            "09=0001", "2: file-reading-guessed"},
           {"a.csv", "\n0x04,0x02,0x7F", "04=027f", "2: file-reading-guessed"},
           {"a.csv", "\n4,2,127", "04=0002 D127", "2: file-reading-guessed"},
           {"a.csv", "Mode\npoke 0x04 639\nregister,value\n9,1", "09=0001", "2: line-not-played"},
           {"a.ini", "Mode\nREG 0x04, 639\n[A]\nREG=9,1", "09=0001", "2: line-not-played"},
           {"a.cfg", "Mode\nREG 0x04, 639\n[register parameter]\nREG=9,1", "09=0001",
            "2: line-not-played"},
           {"a.sh", "exit_early() {\ni2cset -y 1 0x5d 4 0x7f02 w\n}\ni2cset -y 1 0x5d 9 0x100 w",
            "<5d 09 00 01>", "2: line-not-played"},
           {"a.sh", "\ni2cset -y 1 0x5d 3 0x01df w", "<5d 03 df 01>", "2: bytes-look-swapped"},
           {"a.v", "always case (i) 0: w = 24'h090001;\n2: w = 24'h04027F; endcase",
            "09=0001 04=027f", "2: file-reading-guessed"},
           {"a.v", "always case (i) 0: w = 24'h090001;\ndefault: w = 24'h04027F; endcase",
            "09=0001", "2: line-not-played"},
           {"a.v",
            "always case (i) 0: w = 24'h090001; 1: w = 24'h04027F; endcase\nalways if (i < 1) go = "
            "1;",
            "09=0001 04=027f", "2: file-reading-guessed"},
       }) {
    ASSERT_EQ(steps_of(name, text), steps) << text;
    EXPECT_EQ(warnings_of(read_text(name, text)), warning) << text;
  }
}

TEST(Sources, RefusesWhatOnlyARunCouldTell) {
  for (const char* statement :
       {"write_reg(9, rows);", "if (rows) write_reg(9, 1);", "while (rows--) write_reg(9, 1);",
        "int v = 1; read_reg(9, &v); write_reg(9, v);",
        "int v = 1; if (rows) v++; write_reg(9, v);", "rows ? write_reg(9, 1) : 0;",
        "write_reg(ABSENT, 1);"}) {
    EXPECT_THAT(
        steps_of("a.c", std::string("void f(int rows) { write_reg(4, 639);\n") + statement + "}"),
        StartsWith("a.c:2: "))
        << statement;
  }
  for (const char* arm :
       {"1: w = {8'h09, rows};", "1: if (a) w = 24'h090001; else w = 24'h090002;",
        "1, 3: w = 24'h090001;", "1: w = {8'h09, 8'h01};", "1: w = {8'h09, 100};"}) {
    EXPECT_THAT(
        steps_of("a.v", std::string("always case (i) 0: w = 24'h04027F; 2: w = 24'h040001;\n") +
                            arm + " endcase"),
        StartsWith("a.v:2: "))
        << arm;
  }
  EXPECT_THAT(steps_of("a.py", "W = 637\nW += 2\nregs = [(4, W)]"), StartsWith("a.py:3: "));
  EXPECT_THAT(steps_of("a.c", "#ifdef CAMERA\nvoid f() { write_reg(9, 1); }\n#endif"),
              HasSubstr("no register write in it; at a.c:1, 'CAMERA' is not defined"));
  EXPECT_THAT(steps_of("a.txt", "poke 0x04 639\ndelay 10"), StartsWith("a.txt:1: "));
  EXPECT_EQ(steps_of("a.c", "struct size sizes[] = {{64, 48}, {32, 24}};"),
            "a.c: there is no register write in it");
  EXPECT_THAT(steps_of("a.vhd", "entity e is end;"), HasSubstr("this VHDL has no ROM"));
}

TEST(Sources, EndOrDelayInARegistersNameMarksNothing) {
  EXPECT_EQ(
      steps_of(
          "a.c",
          "#define X_ADDR_END_CB 0x309E\n#define TRIGGER_DELAY 0x3F00\n#define CAM_REG_END 0x3FFF\n"
          "struct reg t[] = {{X_ADDR_END_CB, 1}, {TRIGGER_DELAY, 2}, {CAM_REG_END, 0}};",
          kWidePart),
      "309e=0001 3f00=0002");
}

TEST(Sources, HeadersDefinesAndSeveralPresetsComeFromTheCommandLineOrAScenario) {
  const Scratch scratch;
  scratch.write("include/regs.h",
                "#pragma once\n#define HEIGHT 0x03\nstruct row { u16 val, reg; };");
  scratch.write("modes.c",
                "#include <regs.h>\nstruct row tall[] = {{ROWS - 1, HEIGHT}};\n"
                "struct row wide[] = {{63, 4}};\nstruct row unused[] = {{31, 4}};");
  for (const char* header : {"-Iinclude", "include/regs.h"}) {
    const ProcessResult result =
        scratch.vsensor({"explain", "--strict", "--sensor", kNarrowPart, "-D", "ROWS=48",
                         "--preset", "tall", "--preset", "wide", header, "modes.c"});
    EXPECT_EQ(result.status, 0) << result.err;
    EXPECT_THAT(result.out, HasSubstr("64 x 48 on the pins"));
  }
  scratch.write("s.yaml",
                "sensor: mt9t031\nsteps:\n  - load: {file: modes.c, preset: [tall, wide], include: "
                "include, define: ROWS=48}\n  - capture: 1\n");
  EXPECT_THAT(scratch.vsensor({"run", "s.yaml", "--images", "none"}).out, HasSubstr("64 x 48"));
  const ProcessResult unpaired =
      scratch.vsensor({"explain", "--sensor", kNarrowPart, "modes.c", "modes.c", "--preset", "a",
                       "--preset", "b", "--preset", "c"});
  EXPECT_EQ(unpaired.status, 2);
  EXPECT_THAT(unpaired.err, HasSubstr("3 times for 2 files"));
}

TEST(Sources, ExplainListsEveryLine) {
  const Scratch scratch;
  scratch.write("a.c",
                "// VGA\nvoid f() {\n  write_reg(4, 639);\n  write_bits(9, 1);\n  mdelay(2);\n}");
  EXPECT_THAT(scratch.vsensor({"explain", "--sensor", kNarrowPart, "--lines", "a.c"}).out,
              ::testing::ContainsRegex("1  // VGA +a comment\n +2 [^\n]*no write\n"
                                       " +3 [^\n]*R0x04 column_size = 0x027F\n"
                                       " +4 [^\n]*NOT PLAYED[^\n]*\n +5 [^\n]*wait 2 ms\n"));
}

TEST(Sources, AFileThatNobodyAcknowledgesFailsAndShowsNoMode) {
  const Scratch scratch;
  scratch.write("a.cfg", "[camera parameter]\nI2C_ADDR = 0x90\n[register parameter]\nREG = 4, 640");
  const ProcessResult unanswered = scratch.vsensor({"explain", "--sensor", "mt9d011", "a.cfg"});
  EXPECT_EQ(unanswered.status, 1);
  EXPECT_THAT(unanswered.out,
              AllOf(HasSubstr("file-not-acknowledged"), ::testing::Not(HasSubstr("on the pins"))));
  EXPECT_THAT(
      scratch.vsensor({"explain", "--sensor", "mt9d011", "--option", "saddr=0", "a.cfg"}).out,
      HasSubstr("640 x 1200 on the pins"));
}

TEST(Sources, AnUnansweredFileSuggestsTheOtherLevelOfAnAddressStrap) {
  const Scratch scratch;
  const auto explain = [&](const char* part, const std::string& address) {
    scratch.write("a.cfg", "[camera parameter]\nI2C_ADDR = " + address +
                               "\n[register parameter]\nREG = 0x30, 640");
    return scratch.vsensor({"explain", "--sensor", part, "a.cfg"}).out;
  };
  EXPECT_THAT(explain("mt9d011", "0x90"), HasSubstr("--option saddr=0"));
  EXPECT_THAT(explain("mt9m031", "0x30"), HasSubstr("--option saddr=1"));
}

TEST(Sources, AFormatThatIsNotReadIsRefusedByItsName) {
  const Scratch scratch;
  for (const auto& [name, cause] :
       {std::pair{"a.xlsx", "spreadsheet"}, {"a.sal", "Saleae"}, {"a.rs", "Rust"}}) {
    scratch.write(name, "4,639");
    const ProcessResult result = scratch.vsensor({"explain", "--sensor", kNarrowPart, name});
    EXPECT_EQ(result.status, 2);
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace vsensor::testing

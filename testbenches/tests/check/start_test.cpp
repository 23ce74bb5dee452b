// How `vsensor check` starts a design, and the steps that it does so with.

#include <gmock/gmock.h>

#include "base/tests/support/support.h"

namespace vsensor::testing {
namespace {

using ::testing::HasSubstr;

// It takes one frame for each 1 written to register 1, if bit 0 of register 2 is set. Its pixels
// are black until bit 3 is set too. A Wishbone write takes three clocks. `unlock` is another way to
// set both bits: 5, 9 and 0, a clock apart.
constexpr char kSnapshotCore[] = R"(
module snapshot (input clk_1mhz, input wb_cyc_i, input wb_stb_i, input wb_we_i, input [1:0] wb_adr_i,
                 input [15:0] wb_dat_i, input [1:0] wb_sel_i, output reg wb_ack_o,
                 input [7:0] unlock, input stuck,
                 input pixclk, input frame_valid, input line_valid, input [9:0] pixel_in,
                 output reg px_valid, output reg [15:0] px_data);
  reg [15:0] control = 0, keys = 0;
  reg asked = 0, served = 0, taking = 0, was_in_frame = 1, waited = 0;
  wire write = wb_cyc_i && wb_stb_i && wb_we_i && &wb_sel_i;
  always @(posedge clk_1mhz) begin
    waited <= write && !waited && !wb_ack_o;
    wb_ack_o <= write && waited;
    if (write && wb_ack_o && wb_adr_i == 2) control <= wb_dat_i;
    if (write && wb_ack_o && wb_adr_i == 1 && wb_dat_i == 1) asked <= !served;
    keys <= {keys[7:0], unlock};
    if ({keys, unlock} == 24'h050900) control <= 9;
  end
  wire [9:0] pixel = control[3] ? pixel_in | {9'b0, stuck} : 0;
  always @(posedge pixclk) begin
    was_in_frame <= frame_valid;
    if (frame_valid && !was_in_frame) {taking, served} <= {asked != served, asked};
    px_valid <= taking && line_valid && control[0];
    px_data <= {pixel[7:0], 6'b0, pixel[9:8]};
  end
endmodule
)";

class CheckStart : public ::testing::Test, public Scratch {
 public:
  ProcessResult check(const std::string& tie, const std::string& out = "vsensor-out") {
    return vsensor(
        {"check", "core.v", "--sensor", "mt9v034", "--images", "none", "--tie", tie, "--out", out});
  }
};

TEST_F(CheckStart, FindsWishboneWritesAndArmsADesignForEachFrameButPassesNoBug) {
  write("core.v", kSnapshotCore);
  const ProcessResult result = check("stuck=0");
  ASSERT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_THAT(result.out, HasSubstr("3 frames with 0 wrong pixels"));
  EXPECT_THAT(result.err, HasSubstr("found by trial"));
  std::string design = read("vsensor-out/design.yaml");
  for (const char* line : {"write: [wb_we_i, wb_cyc_i, wb_stb_i]", "ack: wb_ack_o", "wb_sel_i: 3",
                           "arm:\n  - register_write: [0x01, 0x1]", "swap_bytes: true"}) {
    EXPECT_THAT(design, HasSubstr(line));
  }

  const std::string found = "register_write: [0x02, 0x9]";
  ASSERT_THAT(design, HasSubstr(found));
  const auto run_with = [&](const std::string& step) {
    write("vsensor-out/edited.yaml",
          std::string(design).replace(design.find(found), found.size(), step));
    return vsensor({"run", "--rtl", "vsensor-out/edited.yaml", "--images", "none"}).status;
  };
  EXPECT_EQ(run_with("each_clock: {unlock: [5, 9, 0]}"), 0);
  EXPECT_EQ(run_with("each_clock: {unlock: [5, 9, 9, 0]}"), 1);
  EXPECT_EQ(run_with("register_write: [0x10, 1]"), 2);

  const ProcessResult bug = check("stuck=1", "bug");
  EXPECT_EQ(bug.status, 2);
  EXPECT_THAT(bug.err, HasSubstr("found by trial, and with them"));
}

TEST_F(CheckStart, FindsInputsThatWorkOnlyTogetherAndNamesTheFaultThatLasts) {
  // With `stuck`, the very first pixel is lost as well.
  write("core.v", R"(
    module pair (input left, input right, input other, input stuck, input pixclk, input frame_valid,
                 input line_valid, input [9:0] pixel_in, output reg px_valid, output reg [9:0] px_data);
      reg running = 0, idle = 0;
      always @(posedge pixclk) begin
        idle <= idle || !frame_valid;
        running <= running || (idle && line_valid);
        px_valid <= idle && line_valid && left && right && !other && (running || !stuck);
        px_data <= pixel_in | {stuck, 9'b0};
      end
    endmodule)");
  const ProcessResult result = check("stuck=0");
  EXPECT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_THAT(result.out, HasSubstr("with left high, right high"));

  const ProcessResult bug = check("stuck=1", "bug");
  EXPECT_EQ(bug.status, 1);
  EXPECT_THAT(bug.err, HasSubstr("bit 9 is stuck at 1"));
}

TEST_F(CheckStart, DoesNotTakeAWriteClockForAWriteEnable) {
  write("rtl/core.v", R"(
    module core (input pixclk, frame_valid, line_valid, input [9:0] pixel_in,
                 output clk_write, output reg write, output reg [9:0] data);
      assign clk_write = pixclk;
      always @(negedge pixclk) {write, data} <= {frame_valid && line_valid, pixel_in};
    endmodule)");
  EXPECT_THAT(vsensor({"new-design", "--top", "core", "rtl"}).out, HasSubstr("  valid: write "));
}

TEST_F(CheckStart, TakesGenericsFromTheComponentAndMendsAFunctionsBody) {
  write("ip/core_hw.tcl",
        "add_fileset_file core.vhd VHDL PATH hdl/core.vhd\n"
        "add_parameter BITS POSITIVE 8\nset_parameter_property BITS DEFAULT_VALUE 10\n"
        "add_parameter SYS_CLK_HZ POSITIVE 1000000\n");
  write("ip/hdl/core.vhd", R"(
    package sizes is function top(bits : in natural) return natural; end;
    package body sizes is
      function top(bits : natural) return natural is begin return bits - 1; end;
    end;
    library ieee; use ieee.std_logic_1164.all; use work.sizes.all;
    entity core is
      generic (BITS : positive; SYS_CLK_HZ : positive := 27_000_000);
      port (pixclk, fval, lval, sys_clk, clk_400k, clk_200k : in std_logic;
            a, scl, sda, valid : out std_logic;
            din : in std_logic_vector(top(BITS) downto 0);
            data : out std_logic_vector(top(BITS) downto 0));
    end;
    architecture rtl of core is begin
      process (pixclk) begin
        if rising_edge(pixclk) then valid <= fval and lval; data <= din; end if;
      end process;
      process (sys_clk) begin if rising_edge(sys_clk) then a <= fval; end if; end process;
      process (clk_400k) begin if rising_edge(clk_400k) then sda <= clk_200k; end if; end process;
      scl <= clk_200k;
    end;)");
  const ProcessResult result = vsensor({"new-design", "--top", "core", "ip"});
  ASSERT_EQ(result.status, 0) << result.err;
  for (const char* line : {"  BITS: 10\n", "sys_clk: 27 MHz", "\"~clk_400k\": 400kHz"})
    EXPECT_THAT(result.out, HasSubstr(line));
}

}  // namespace
}  // namespace vsensor::testing

// Sources that synthesis accepts and Verilator does not, and modules that are missing.

#include "rtl_cosim/tests/designs/design_bench.h"

namespace vsensor::testing {
namespace {

class Repairs : public DesignBench {
 public:
  // `body` is all of a capture module, which takes d on clk.
  ProcessResult simulate_body(const std::string& body, const std::string& more = "") {
    write("top.v",
          "module top(input cam_pclk, cam_fv, cam_lv, input [9:0] cam_d, output reg v,\n"
          "  output reg [9:0] q); wire [9:0] d; wire clk, enable;\n" +
              body +
              "\nalways @(posedge clk) {v, q} <= {cam_fv && cam_lv && enable, d};\nendmodule\n" +
              more);
    write("design.yaml", "top: top\nsources: top.v\n" + kCapturePins +
                             "output: {clock: cam_pclk, valid: v, data: q}\ntimeout: 1ms\n");
    return simulate("design.yaml");
  }
};

TEST_F(Repairs, ADesignRunsAsSynthesisWouldBuildItAndEachRepairIsNoted) {
  write("design.yaml",
        "top: lenient\nsources: ['" + test_design_path("lenient.v") +
            "']\npins: {pixclk: cam_pclk, frame_valid: cam_fv, line_valid: cam_lv, dout: cam_d,"
            " sclk: scl, sdata: sda}\noutput: {clock: cam_pclk, valid: px_valid, data: px_data}\n");
  for (const char* build : {"new", "from the cache"}) {
    const ProcessResult result = simulate("design.yaml");
    EXPECT_TRUE(passed_two_frames(result)) << build;
    for (const char* words :
         {"lenient.v:5: note at 0 ps: a comma",
          "lenient.v:8: note at 0 ps: an instance of 'stage' has no name",
          "lenient.v:9: note at 0 ps: an instance has the name of a signal",
          "lenient.v:11: note at 0 ps: '1'b11' has too many",
          "lenient.v:17: note at 0 ps: this clocked block sets 'carry',",
          "'carry', 'count', 'doubled', 'memory' with =",
          "lenient.v:40: note at 0 ps: 'pads' is set to z",
          "lenient.v:56: note at 0 ps: the port 'q' is declared again",
          "lenient.v:76: note at 0 ps: the reset 'rst_n' is tied off",
          "lenient.v:50: warning at 0 ps: no source has the module 'processor'",
          "lenient.v:61: warning at 0 ps: Verilator cannot compile the design: syntax error",
          "[empty-box]"}) {
      EXPECT_TRUE(holds(result.err, words)) << build;
    }
    EXPECT_FALSE(holds(result.err, "empty-box-on-path"));
  }
}

// As in the wrappers that Quartus writes.
TEST_F(Repairs, APulledInputReachesAnotherPulledInput) {
  EXPECT_TRUE(passed_two_frames(simulate_body(
      "outer o (.open(1'b1), .shut(1'b0), .q(enable)); assign d = cam_d, clk = cam_pclk;",
      "module outer (open, shut, unused, q); input open, shut, unused; output q;\n"
      "tri0 open; tri1 shut, unused; middle m (.open(open), .shut(shut), .unused(unused), .q(q)); "
      "endmodule\n"
      "module middle (input tri0 open, input tri1 shut, unused, output q);\n"
      "inner i (open, shut, unused, q); endmodule\n"
      "module inner (input tri0 a, input tri1 b, c, output q); assign q = a && !b && c; "
      "endmodule\n")));
}

TEST_F(Repairs, AMissingModuleThatThePixelsNeedIsRefused) {
  EXPECT_TRUE(ended(simulate_body("filter f (cam_d, d); assign clk = cam_pclk, enable = 1;"), 2,
                    "top.v:3: no source has the module 'filter', and vsensor has no stand-in, and "
                    "the pixels go through it"));
  EXPECT_TRUE(ended(simulate_body("pll p (.i(cam_pclk), .o(clk)); assign d = cam_d, enable = 1;"),
                    2, "the pixels' clock comes from it"));
  EXPECT_TRUE(ended(simulate_body("gate g (enable); assign d = cam_d, clk = cam_pclk;",
                                  "module gate(output o);\nassign o = = 1; endmodule\n"),
                    2, "top.v:7: Verilator cannot compile the design: syntax error"));
}

TEST_F(Repairs, AnEmptyBoxThatHoldsThePixelsBackIsNamed) {
  write("gate.v", "`pragma protect begin_protected\nZ2F0ZQ==\n`pragma protect end_protected\n");
  const std::string body = "gate g (enable); assign d = cam_d, clk = cam_pclk;";
  const ProcessResult result = simulate_body(body);
  EXPECT_TRUE(ended(result, 1, "[empty-box-on-path]"));
  EXPECT_TRUE(holds(result.err, "top.v:3: warning at 0 ps: the module 'gate' is encrypted"));
}

// The macro that a run defines for the translation must survive the private copy.
TEST_F(Repairs, VhdlIsStillCheckedBesideRepairedVerilog) {
  write("stage.vhd",
        "library ieee; use ieee.std_logic_1164.all;\n"
        "entity stage is port (a : in std_logic; y : out std_logic); end;\n"
        "architecture rtl of stage is begin y <= not a; end;\n");
  write("top.v",
        "module top(input cam_pclk, output y); stage s (.a(cam_pclk), .y(y),); endmodule\n");
  write("design.yaml",
        "{top: top, sources: [top.v, stage.vhd], pins: {pixclk: cam_pclk}, output: none}");
  const ProcessResult result = simulate("design.yaml", "wait: 100us");
  EXPECT_TRUE(ended(result, 0, "[source-repaired]"));
  EXPECT_TRUE(holds(result.err, "[vhdl-checked]"));
}

TEST_F(Repairs, AnIncludeIsFoundAsOnWindows) {
  write("rtl/top.v", "`include \"..\\Inc\\SIZE.vh\"\nmodule top(input [`W:0] d); endmodule\n");
  write("inc/size.vh", "`define W 9\n");
  EXPECT_TRUE(ended(vsensor({"new-design", "--top", "top", "."}), 0, "dout: d"));
}

TEST_F(Repairs, InterfacesAndUnpackedArraysNeedNoWrapper) {
  const std::string source = test_design_path("compound_ports.sv");
  const ProcessResult guessed = vsensor({"new-design", "--top", "compound_ports", source});
  EXPECT_TRUE(ended(guessed, 0, "pixclk: cam.pclk"));
  EXPECT_TRUE(ended(guessed, 0, "valid: out.valid"));
  write("design.yaml",
        "top: compound_ports\nsources: ['" + source +
            "']\npins: {pixclk: cam.pclk, frame_valid: cam.fv, line_valid: cam.lv, dout: cam.d}\n"
            "tie: {'code[1][2]': 9, 'code[0][3]': 5}\n"
            "output: {clock: cam.pclk, valid: out.valid, data: 'px[1][11:2]'}\n");
  EXPECT_TRUE(passed_two_frames(simulate("design.yaml")));
}

}  // namespace
}  // namespace vsensor::testing

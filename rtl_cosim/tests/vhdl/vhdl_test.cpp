// VHDL designs, end to end. With --strict a run passes only if every output that changed was
// compared with GHDL's own simulation.

#include <filesystem>

#include "rtl_cosim/build/toolchain.h"
#include "rtl_cosim/tests/designs/design_bench.h"

namespace vsensor::testing {
namespace {

class Vhdl : public DesignBench {
 public:
  static std::string given(const std::string& name) {
    return "'" + source_path("rtl_cosim/tests/vhdl/" + name).string() + "'";
  }

  ProcessResult run_operators(const std::string& more = "",
                              const std::vector<std::string>& options = {"--strict"}) {
    write("design.yaml", "top: operators\nsources: [" + given("operators.vhd") + "]\n" + more +
                             "parameters: {BITS: 10, Mode: masked, mask: 0x155}\n"
                             "pins: {pixclk: clk, frame_valid: fv, line_valid: lv, dout: d}\n"
                             "output: {clock: clk, edge: falling, valid: valid, data: data}\n");
    return simulate("design.yaml", kSmallWindow + kTwoSmallFrames, options);
  }

  ProcessResult new_design(const std::string& vhdl) {
    write("my design.vhd", "library ieee; use ieee.std_logic_1164.all;\n" + vhdl);
    return vsensor({"new-design", "--top", "top", "my design.vhd"});
  }
};

TEST_F(Vhdl, EveryKindOfGateAgreesWithGhdl) {
  const ProcessResult result = run_operators();
  EXPECT_TRUE(passed_two_frames(result));
  // All but `steady`, with four for the record.
  EXPECT_TRUE(holds(result.err, "in which 27 outputs changed"));
}

TEST_F(Vhdl, SaysWhenTooLittleWasCompared) {
  EXPECT_TRUE(ended(run_operators("vhdl_check: 1us\n"), 1, "is not checked for 'valid'"));
  EXPECT_TRUE(ended(run_operators("vhdl_check: off\n", {}), 0, "[vhdl-unchecked]"));
}

// The pixels stay right, so nothing but the cross-check can notice.
TEST_F(Vhdl, APlantedMistranslationFailsTheRun) {
  const std::string search = environment_value("PATH");
  write("tools/ghdl", "#!/bin/sh\nPATH=" + shell_word(search) +
                          "\nghdl \"$@\" | sed 's/: \\$smod$/: $srem/; s/^GHDL/Planted GHDL/'\n");
  std::filesystem::permissions(path() / "tools/ghdl", std::filesystem::perms::owner_all);
  setenv("PATH", ((path() / "tools").string() + ":" + search).c_str(), 1);
  const ProcessResult result = run_operators("", {});
  setenv("PATH", search.c_str(), 1);
  EXPECT_TRUE(ended(result, 1, "'quotients' is "));
  EXPECT_TRUE(holds(result.out, "[vhdl-mistranslated]"));
  EXPECT_TRUE(holds(result.out, "with 0 wrong pixels"));
}

TEST_F(Vhdl, MixesWithVerilogBothWays) {
  write("sizes.vhd", "package constants is constant BITS : natural := 10; end;");
  write("spare.vhd", "package constants is constant BITS : natural := 0; end;");
  write("design.yaml",
        "top: mixed_top\nsources: [" + given("mixed_top.v") + ", " + given("mixed_core.vhd") +
            ", {file: sizes.vhd, library: sizes}, {file: spare.vhd, library: spare}]\n" +
            kCapturePins +
            "output: {clock: cam_pclk, edge: falling, valid: 'core.late[10]', data: data}\n");
  const ProcessResult result = simulate("design.yaml");
  EXPECT_TRUE(passed_two_frames(result));
  EXPECT_TRUE(holds(result.err, "[vhdl-simulation-differs]"));
  EXPECT_TRUE(holds(result.err, "the translation of 'core' agrees"));
  EXPECT_TRUE(holds(result.err, "is not checked for 'core.late'"));
  for (const char* mended : {"choices of this case", "choices of this assignment",
                             "type conversion", "repeats it unchanged", "the input 'invert'"}) {
    EXPECT_TRUE(holds(result.err, mended));
  }
  EXPECT_TRUE(holds(result.err, "the translation of 'invert' agrees"));
}

TEST_F(Vhdl, ErrorsHaveTheVhdlsFileAndLine) {
  const std::string entity = "entity top is port (a : in std_logic; y : out std_logic); end;\n";
  EXPECT_TRUE(
      ended(new_design(entity + "architecture r of top is begin\ny <= b; end;"), 2,
            "my design.vhd:4: GHDL cannot synthesize the design: no declaration for \"b\""));
  EXPECT_TRUE(ended(new_design("library video; use video.types.all;\n" + entity +
                               "architecture r of top is signal s : pixel; begin end;"),
                    2, "no source has video.types"));
  EXPECT_TRUE(ended(new_design("entity top is\ngeneric (Depth : natural); end;\n"
                               "architecture r of top is begin end;"),
                    2, "my design.vhd:3: the generic 'Depth' has no default"));
}

}  // namespace
}  // namespace vsensor::testing
